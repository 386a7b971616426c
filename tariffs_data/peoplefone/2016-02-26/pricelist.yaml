format: 1
operator: peoplefone
operator_name: Peoplefone
version: '2016-02-26'
title: Cennik Oferty FONbox Home FON4YOU Bez Telefonu - Wiosna 2016
dated: 2016-02-26
provenance: Model-transcribed from the operator's document; the long tables were extracted by script.
basis: gross
rounding: half_up
minimum_charge: 0.01

plans:
  - id: fonbox-home
    name: FONbox Home
    kind: fixed
    terms:
      - months: 12
        monthly_fee: 58.50
        activation_fee: 0.00
        source: opłata aktywacyjna i abonamentowa
      - months: 24
        monthly_fee: 37.70
        activation_fee: 0.00
        source: opłata aktywacyjna i abonamentowa
    source: opłata abonamentowa

addons:
  - id: dodatkowy-numer
    name: Dodatkowy numer miejski, zwykły
    kind: numbers
    fee: 1.23
    size: 1
    source: dodatkowe numery, lp. 1
  - id: faktura-papierowa
    name: Faktura papierowa
    kind: extra
    fee: 12.30
    extra: paper_bill
    source: usługi dodatkowe, lp. 4
  - id: nagrywanie-rozmow
    name: Nagrywanie rozmów
    kind: extra
    fee: 0.00
    extra: call_recording
    source: usługi dodatkowe, lp. 13

bands:
  - band: t1
    days: working
    start: 08:00
    end: '18:00'
    source: sieć inteligentna, okresy taryfikacyjne
  - band: t2
    days: days_off
    start: 00:00
    end: '24:00'
    source: sieć inteligentna, okresy taryfikacyjne
  - band: t3
    days: working
    start: '18:00'
    end: 08:00
    source: sieć inteligentna, okresy taryfikacyjne
  - {band: ta, start: '08:00', end: '22:00', source: 'sieć inteligentna, okresy taryfikacyjne'}
  - {band: tb, start: '22:00', end: '08:00', source: 'sieć inteligentna, okresy taryfikacyjne'}

fees:
  - name: Opłata miesięczna za dodatkowy numer miejski (geograficzny) – srebrny
    amount: 6.15
    monthly: true
    source: dodatkowe numery, lp. 2
  - name: Opłata miesięczna za dodatkowy numer miejski (geograficzny) – złoty
    amount: 61.50
    monthly: true
    source: dodatkowe numery, lp. 3
  - name: Opłata miesięczna za dodatkowy numer miejski (GSM) – zwykły
    amount: 1.23
    monthly: true
    source: dodatkowe numery, lp. 4
  - name: Opłata miesięczna za dodatkowy numer miejski (GSM) – złoty
    amount: 24.60
    monthly: true
    source: dodatkowe numery, lp. 5
  - name: Opłata jednorazowa za numer międzynarodowy z krajów UE
    amount: 61.50
    source: dodatkowe numery, lp. 6
  - name: Opłata miesięczna za numer międzynarodowy z krajów UE
    amount: 61.50
    monthly: true
    source: dodatkowe numery, lp. 7
  - name: Opłata jednorazowa za numer międzynarodowy z innych krajów
    amount: 123.00
    source: dodatkowe numery, lp. 8
  - name: Opłata miesięczna za numer międzynarodowy z innych krajów
    amount: 123.00
    monthly: true
    source: dodatkowe numery, lp. 9
  - name: Przeniesienie i utrzymanie numeru od innego operatora
    amount: 0.00
    source: dodatkowe numery, lp. 10
  - name: Opłata jednorazowa za nadpis SMS (branding)
    amount: 246.00
    source: dodatkowe numery, lp. 11
  - name: Opłata miesięczna za nadpis SMS (branding)
    amount: 246.00
    monthly: true
    source: dodatkowe numery, lp. 12
  - name: Zastrzeżenie prezentacji numeru Abonenta wywołującego (CLIR)
    amount: 0.00
    source: usługi dodatkowe, lp. 1
  - name: Blokada połączeń wychodzących do numerów 0-70x
    amount: 0.00
    source: usługi dodatkowe, lp. 2
  - {name: Blokada połączeń wychodzących, amount: 0.00, source: 'usługi dodatkowe, lp. 3'}
  - {name: Stworzenie drzewa IVR, amount: 0.00, source: 'usługi dodatkowe, lp. 5'}
  - {name: Nagranie zapowiedzi do drzew IVR, amount: null, source: 'usługi dodatkowe, lp. 6'}
  - {name: Konfiguracja przekierowań, amount: 0.00, source: 'usługi dodatkowe, lp. 7'}
  - name: Instalacja systemu FONbox w siedzibie Abonenta przez instalatorów PLFON
    amount: 615.00
    source: usługi dodatkowe, lp. 8
  - name: Pomoc zdalna instalatorów PLFON przy konfiguracji sieci i urządzeń sieciowych Abonenta
    amount: 61.50
    source: usługi dodatkowe, lp. 9
  - name: Pomoc w siedzibie klienta przez instalatorów PLFON przy konfiguracji sieci i urządzeń sieciowych
      Abonenta
    amount: 184.50
    source: usługi dodatkowe, lp. 10
  - name: Opłata za ponowną aktywację usług po zawieszeniu z przyczyn leżących po stronie Abonenta
    amount: 123.00
    source: usługi dodatkowe, lp. 11
  - name: Zdjęcie blokady z urządzenia IP po zakończeniu Umowy
    amount: 123.00
    source: usługi dodatkowe, lp. 12
  - name: Przechowywanie nagrań rozmów jednego konta VoIP do 3 miesięcy
    amount: 0.00
    source: usługi dodatkowe, lp. 14
  - name: Przechowywanie nagrań rozmów jednego konta VoIP za każdy kolejny miesiąc (od 4 miesiąca)
    amount: 6.15
    monthly: true
    source: usługi dodatkowe, lp. 15
  - name: Billing szczegółowy pocztą elektroniczną
    amount: 6.15
    source: usługi dodatkowe, lp. 16
  - name: Billing szczegółowy na CD/DVD lub papierze
    amount: 12.30
    source: usługi dodatkowe, lp. 16

notes:
  - id: unlisted-calls
    text_en: The list has no row for this destination, or shows a dash. Such calls cost 9.84 zł a minute.
    text_pl: Cennik nie ma wiersza dla tego kierunku albo pokazuje kreskę. Takie połączenia kosztują 9,84
      zł za minutę.
    source: pkt 7
  - id: sms-from-panel
    text_en: SMS are sent from a web panel or an app, not from a telephone.
    text_pl: SMS-y wysyła się z panelu WWW lub aplikacji, a nie z telefonu.
    source: pkt 8
  - id: by-second
    text_en: A price “for a minute” is billed by the second. Only rows that speak of started minutes are
      billed in whole ones.
    text_pl: Cenę „za minutę” naliczamy sekundowo. Pełne minuty liczymy tylko tam, gdzie cennik mówi o
      rozpoczętych minutach.
    source: pkt 6
  - id: third-column
    text_en: The column for alternative operators and special numbers is used for foreign premium, special
      and toll-free numbers.
    text_pl: Kolumnę operatorów alternatywnych i numerów specjalnych stosujemy do zagranicznych numerów
      premium, specjalnych i bezpłatnych.
    source: połączenia międzynarodowe
  - id: samoa
    text_en: The names of the two Samoa rows are broken across a line. The first is read as American Samoa
      and the second as Western Samoa.
    text_pl: Nazwy w dwóch wierszach Samoa są źle podzielone. Pierwszy wiersz rozumiemy jako Samoa Amerykańskie,
      a drugi jako Samoa Zachodnie.
    source: połączenia międzynarodowe
  - id: virgin-islands
    text_en: “Wyspy Dziewicze” is read as the US Virgin Islands, since the British ones have a row of
      their own.
    text_pl: „Wyspy Dziewicze” rozumiemy jako Wyspy Dziewicze Stanów Zjednoczonych, bo Brytyjskie mają
      własny wiersz.
    places: [VI]
    source: połączenia międzynarodowe
  - id: antilles
    text_en: The list names the former Netherlands Antilles. That price is used for Curaçao, Sint Maarten
      and the Caribbean Netherlands.
    text_pl: Cennik wymienia dawne Antyle Holenderskie. Tę cenę stosujemy dla Curaçao, Sint Maarten i
      Holandii Karaibskiej.
    places: [CW, BQ, SX]
    source: połączenia międzynarodowe

omissions:
  - source: połączenia międzynarodowe, Inmarsat 2 i Inmarsat 3
    reason: They have the price of Inmarsat 1, whose rate serves all three.
  - source: połączenia międzynarodowe, Izrael Palestyna
    reason: It has the prices of Palestyna, and the document does not say which Israeli numbers it means.
  - source: połączenia międzynarodowe, pola „-”
    reason: No price is printed, so these calls take the price of point 7.
rate_tables: [domestic, special, premium, information, international]
