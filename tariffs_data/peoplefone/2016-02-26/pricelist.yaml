format: 1
operator: peoplefone
operator_name: Peoplefone
version: '2016-02-26'
title: Cennik Oferty FONbox Home FON4YOU Bez Telefonu - Wiosna 2016
dated: 2016-02-26
provenance: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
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
  - name: Dodatkowy numer miejski, srebrny
    amount: 6.15
    monthly: true
    source: dodatkowe numery, lp. 2
  - name: Dodatkowy numer miejski, złoty
    amount: 61.50
    monthly: true
    source: dodatkowe numery, lp. 3
  - name: Dodatkowy numer GSM, zwykły
    amount: 1.23
    monthly: true
    source: dodatkowe numery, lp. 4
  - name: Dodatkowy numer GSM, złoty
    amount: 24.60
    monthly: true
    source: dodatkowe numery, lp. 5
  - {name: 'Numer z kraju UE, aktywacja', amount: 61.50, source: 'dodatkowe numery, lp. 6'}
  - {name: Numer z kraju UE, amount: 61.50, monthly: true, source: 'dodatkowe numery, lp. 7'}
  - {name: 'Numer spoza UE, aktywacja', amount: 123.00, source: 'dodatkowe numery, lp. 8'}
  - {name: Numer spoza UE, amount: 123.00, monthly: true, source: 'dodatkowe numery, lp. 9'}
  - {name: Przeniesienie numeru z innej sieci, amount: 0.00, source: 'dodatkowe numery, lp. 10'}
  - {name: 'Własna nazwa nadawcy SMS, aktywacja', amount: 246.00, source: 'dodatkowe numery, lp. 11'}
  - name: Własna nazwa nadawcy SMS
    amount: 246.00
    monthly: true
    source: dodatkowe numery, lp. 12
  - {name: Ukrycie własnego numeru (CLIR), amount: 0.00, source: 'usługi dodatkowe, lp. 1'}
  - {name: Blokada numerów 70x, amount: 0.00, source: 'usługi dodatkowe, lp. 2'}
  - {name: Blokada połączeń wychodzących, amount: 0.00, source: 'usługi dodatkowe, lp. 3'}
  - {name: Stworzenie drzewa IVR, amount: 0.00, source: 'usługi dodatkowe, lp. 5'}
  - {name: Nagranie zapowiedzi do drzew IVR, amount: null, source: 'usługi dodatkowe, lp. 6'}
  - {name: Konfiguracja przekierowań, amount: 0.00, source: 'usługi dodatkowe, lp. 7'}
  - {name: Instalacja FONbox u klienta, amount: 615.00, source: 'usługi dodatkowe, lp. 8'}
  - {name: Zdalna pomoc w konfiguracji sieci, amount: 61.50, source: 'usługi dodatkowe, lp. 9'}
  - {name: Pomoc w konfiguracji sieci u klienta, amount: 184.50, source: 'usługi dodatkowe, lp. 10'}
  - name: Wznowienie usług zawieszonych z winy klienta
    amount: 123.00
    source: usługi dodatkowe, lp. 11
  - {name: Odblokowanie urządzenia IP po umowie, amount: 123.00, source: 'usługi dodatkowe, lp. 12'}
  - {name: Przechowywanie nagrań do 3 miesięcy, amount: 0.00, source: 'usługi dodatkowe, lp. 14'}
  - name: Przechowywanie nagrań ponad 3 miesiące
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

translations:
  - text_pl: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
    text_en: Model-transcribed from the operator's document; the long tables were extracted by script.
  - {text_pl: Dodatkowy numer miejski, text_en: Extra landline number}
  - {text_pl: zwykły, text_en: ordinary}
  - {text_pl: Faktura papierowa, text_en: Paper bill}
  - {text_pl: Nagrywanie rozmów, text_en: Call recording}
  - {text_pl: srebrny, text_en: silver}
  - {text_pl: złoty, text_en: gold}
  - {text_pl: Dodatkowy numer GSM, text_en: Extra GSM number}
  - {text_pl: Numer z kraju UE, text_en: A number in an EU country}
  - {text_pl: aktywacja, text_en: activation}
  - {text_pl: Numer spoza UE, text_en: A number outside the EU}
  - {text_pl: Przeniesienie numeru z innej sieci, text_en: Bringing a number from another network}
  - {text_pl: Własna nazwa nadawcy SMS, text_en: Your own SMS sender name}
  - {text_pl: Ukrycie własnego numeru (CLIR), text_en: Withholding your number (CLIR)}
  - {text_pl: Blokada numerów 70x, text_en: Barring 70x numbers}
  - {text_pl: Blokada połączeń wychodzących, text_en: Barring outgoing calls}
  - {text_pl: Stworzenie drzewa IVR, text_en: Building an IVR menu}
  - {text_pl: Nagranie zapowiedzi do drzew IVR, text_en: Recording IVR announcements}
  - {text_pl: Konfiguracja przekierowań, text_en: Setting up call forwarding}
  - {text_pl: Instalacja FONbox u klienta, text_en: Installing FONbox on site}
  - {text_pl: Zdalna pomoc w konfiguracji sieci, text_en: Remote help with network set-up}
  - {text_pl: Pomoc w konfiguracji sieci u klienta, text_en: On-site help with network set-up}
  - text_pl: Wznowienie usług zawieszonych z winy klienta
    text_en: Reconnection after a suspension that the customer caused
  - text_pl: Odblokowanie urządzenia IP po umowie
    text_en: Unlocking an IP device after the contract
  - {text_pl: Przechowywanie nagrań do 3 miesięcy, text_en: Keeping recordings for up to 3 months}
  - {text_pl: Przechowywanie nagrań ponad 3 miesiące, text_en: Keeping recordings beyond 3 months}
  - {text_pl: Billing szczegółowy pocztą elektroniczną, text_en: Itemised bill by e-mail}
  - text_pl: Billing szczegółowy na CD/DVD lub papierze
    text_en: Itemised bill on CD, DVD or paper
  - {text_pl: Do sieci PLFON, text_en: To the PLFON network}
  - {text_pl: Do sieci stacjonarnych, text_en: To landlines}
  - {text_pl: Do sieci komórkowych, text_en: To mobiles}
  - {text_pl: SMS do sieci komórkowych, text_en: SMS to mobiles}
  - {text_pl: Połączenia nieujęte w cenniku, text_en: Calls that the list does not name}
  - {text_pl: Biuro Obsługi Klientów, text_en: Customer service}
  - {text_pl: Poczta głosowa, text_en: Voicemail}
  - {text_pl: Tester jakości rozmów, text_en: Call quality tester}
  - {text_pl: Numer dostępowy, text_en: Access number}
  - {text_pl: System telekonferencyjny, text_en: Teleconference system}
  - {text_pl: Dział Płatności i Windykacji, text_en: Payments and collections}
  - {text_pl: Numery alarmowe, text_en: Emergency numbers}
  - {text_pl: biuro numerów, text_en: directory enquiries}
  - {text_pl: międzynarodowe biuro numerów, text_en: international directory enquiries}
  - {text_pl: Informacja miejska i kolejowa, text_en: City information and rail enquiries}
  - {text_pl: Automatyczne serwisy, text_en: Automated services}
  - {text_pl: Inne numery AUS, text_en: Other short numbers (AUS)}
  - {text_pl: stacjonarne, text_en: landlines}
  - {text_pl: komórkowe, text_en: mobiles}
  - {text_pl: numery specjalne, text_en: special numbers}
  - {text_pl: Antyle Holenderskie, text_en: Netherlands Antilles}
rate_tables: [domestic, special, premium, information, international]
