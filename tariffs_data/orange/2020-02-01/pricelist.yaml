format: 1
operator: orange
operator_name: Orange
version: '2020-02-01'
title: Cennik usługi Biznes Pakiet Fiber
dated: 2020-02-01
provenance: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
basis: net
rounding: half_up
minimum_charge: 0.01

plans:
  - id: bp-fiber-300
    name: BP Fiber 300Mb
    kind: fixed
    customer: business
    channels: 2
    max_extra_numbers: 1
    includes: [internet]
    default_addons: [orange-fix]
    terms:
      - {months: 0, monthly_fee: 459.00, activation_fee: 800.00, source: tabele 1 i 2}
    source: tabela 2, poz. 1
  - id: bp-fiber-900
    name: BP Fiber 900Mb
    kind: fixed
    customer: business
    channels: 2
    max_extra_numbers: 1
    includes: [internet]
    default_addons: [orange-fix]
    terms:
      - {months: 0, monthly_fee: 499.00, activation_fee: 800.00, source: tabele 1 i 2}
    source: tabela 2, poz. 2
  - id: bp-fiber-4-pabx
    name: BP Fiber 4 PABX
    kind: fixed
    customer: business
    channels: 4
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 399.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 1
  - id: bp-fiber-6-pabx
    name: BP Fiber 6 PABX
    kind: fixed
    customer: business
    channels: 6
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 499.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 2
  - id: bp-fiber-8-pabx
    name: BP Fiber 8 PABX
    kind: fixed
    customer: business
    channels: 8
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 649.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 3
  - id: bp-fiber-12-pabx
    name: BP Fiber 12 PABX
    kind: fixed
    customer: business
    channels: 12
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 799.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 4
  - id: bp-fiber-18-pabx
    name: BP Fiber 18 PABX
    kind: fixed
    customer: business
    channels: 18
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 849.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 5
  - id: bp-fiber-24-pabx
    name: BP Fiber 24 PABX
    kind: fixed
    customer: business
    channels: 24
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 1099.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 6
  - id: bp-fiber-30-pabx
    name: BP Fiber 30 PABX
    kind: fixed
    customer: business
    channels: 30
    includes: [internet]
    terms:
      - {months: 0, monthly_fee: 1299.00, activation_fee: 800.00, source: tabele 1 i 4}
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 4; tabela 3, objaśnienie 4
    source: tabela 4, poz. 7

addons:
  - id: orange-fix
    name: Darmowe Połączenia Orange Fix
    plans: [bp-fiber-300, bp-fiber-900]
    fee: 10.00
    per_channel: true
    family: usluga-glosowa
    allowances:
      - {name: Darmowe Połączenia Orange Fix, covers: [calls-orange], source: 'tabela 3, objaśnienie 3'}
    notes: [voice-service]
    source: tabela 3, poz. 1
  - id: darmowe-polaczenia
    name: Darmowe Połączenia
    plans: [bp-fiber-300, bp-fiber-900]
    fee: 20.00
    per_channel: true
    family: usluga-glosowa
    allowances:
      - name: Darmowe Połączenia
        covers: [calls-orange, calls-fixed, calls-mobile, abroad-1]
        source: tabela 3, objaśnienie 4
    notes: [voice-service]
    source: tabela 3, poz. 2
  - id: faktura-szczegolowa
    name: Faktura szczegółowa
    kind: extra
    fee: 5.00
    extra: paper_bill
    notes: [itemised-bill]
    source: tabela 5, poz. 1
  - id: ddi-10
    name: 10 numerów DDI
    kind: numbers
    fee: 10.00
    size: 10
    source: tabela 5, poz. 6
  - id: ddi-100
    name: 100 numerów DDI
    kind: numbers
    fee: 45.00
    size: 100
    source: tabela 5, poz. 7

zones:
  - id: fixed-1
    name: Międzynarodowe stacjonarne, strefa 1
    places: [AD, AT, AU, BE, BG, CA, CH, CY, CZ, DE, DK, EE, ES, FI, FO, FR, GB, GI, GR, HR, HU, IE, IS,
      IT, LI, LT, LU, LV, MC, MT, NL, 'NO', PT, RO, SE, SI, SK, SM, US, VA]
    source: tabela 8, sieci stacjonarne, strefa 1
  - id: fixed-2
    name: Międzynarodowe stacjonarne, strefa 2
    places: [AL, AM, AR, AZ, CN, DZ, ES-CN, GE, IL, IN, JP, KG, KR, KZ, LY, MA, NZ, SG, TH, TJ, TM, TN,
      TR, TW, UZ, VN, ZA]
    source: tabela 8, sieci stacjonarne, strefa 2
  - id: fixed-3
    name: Międzynarodowe stacjonarne, strefa 3
    places: [BA, BY, MD, ME, MK, RS, RU, UA, XK]
    source: tabela 8, sieci stacjonarne, strefa 3
  - id: fixed-4
    name: Międzynarodowe stacjonarne, strefa 4
    places: [AC, AE, AF, AG, AI, AO, AS, AW, BB, BD, BF, BH, BI, BJ, BM, BN, BO, BQ, BR, BS, BT, BW, BZ,
      CD, CF, CG, CI, CK, CL, CM, CO, CR, CU, CV, CW, DJ, DM, DO, EC, EG, ER, ET, FJ, FK, FM, GA, GD,
      GF, GH, GL, GM, GN, GP, GQ, GT, GU, GW, GY, HN, HT, ID, IO, IQ, IR, JM, JO, KE, KH, KI, KM, KN,
      KP, KW, KY, LA, LB, LC, LK, LR, LS, MG, MH, ML, MM, MN, MO, MP, MQ, MR, MS, MU, MV, MW, MX, MY,
      MZ, NA, NC, NE, NF, NG, NI, NP, NR, NU, OM, PA, PE, PF, PG, PH, PK, PM, PR, PS, PW, PY, QA, RE,
      RW, SA, SB, SC, SD, SH, SL, SN, SO, SR, ST, SV, SX, SY, SZ, TC, TD, TG, TK, TL, TO, TT, TV, TZ,
      UG, UY, VC, VE, VG, VU, WF, WS, YE, ZM, ZW]
    source: tabela 8, sieci stacjonarne, strefa 4
  - id: mobile-1
    name: Międzynarodowe komórkowe, strefa 1
    places: [AD, AT, AU, BE, BG, CA, CH, CY, CZ, DE, DK, EE, ES, FI, FO, FR, GB, GI, GR, HR, HU, IE, IS,
      IT, LI, LT, LU, LV, MC, MT, NL, 'NO', PT, RO, SE, SI, SK, SM, US, VA]
    source: tabela 8, sieci komórkowe, strefa 1
  - id: mobile-2
    name: Międzynarodowe komórkowe, strefa 2
    places: [AL, AM, AR, AZ, CN, DZ, ES-CN, GE, IL, IN, JP, KG, KR, KZ, LY, MA, NZ, SG, TH, TJ, TM, TN,
      TR, TW, UZ, VN, ZA]
    source: tabela 8, sieci komórkowe, strefa 2
  - id: mobile-3
    name: Międzynarodowe komórkowe, strefa 3
    places: [BA, BY, MD, ME, MK, RS, RU, UA]
    source: tabela 8, sieci komórkowe, strefa 3
  - id: mobile-4
    name: Międzynarodowe komórkowe, strefa 4
    places: [AC, AE, AF, AG, AI, AO, AS, AW, BB, BD, BF, BH, BI, BJ, BM, BN, BO, BQ, BR, BS, BT, BW, BZ,
      CD, CF, CG, CI, CK, CL, CM, CO, CR, CU, CV, CW, DJ, DM, DO, EC, EG, ER, ET, FJ, FK, FM, GA, GD,
      GF, GH, GL, GM, GN, GP, GQ, GT, GU, GW, GY, HN, HT, ID, IO, IQ, IR, JM, JO, KE, KH, KI, KM, KN,
      KP, KW, KY, LA, LB, LC, LK, LR, LS, MG, MH, ML, MM, MN, MO, MP, MQ, MR, MS, MU, MV, MW, MX, MY,
      MZ, NA, NC, NE, NF, NG, NI, NP, NR, NU, OM, PA, PE, PF, PG, PH, PK, PM, PR, PS, PW, PY, QA, RE,
      RW, SA, SB, SC, SD, SH, SL, SN, SO, SR, ST, SV, SX, SY, SZ, TC, TD, TG, TK, TL, TO, TT, TV, TZ,
      UG, UY, VC, VE, VG, VU, WF, WS, XK, YE, ZM, ZW]
    source: tabela 8, sieci komórkowe, strefa 4

bands:
  - {band: day, start: '08:00', end: '22:00', source: 'tabela 11, poz. 3 i 6'}
  - {band: night, start: '22:00', end: '08:00', source: 'tabela 11, poz. 3 i 6'}
  - {band: working-day, days: working, start: '08:00', end: '18:00', source: 'tabela 11, poz. 4 i 8'}
  - {band: working-night, days: working, start: '18:00', end: '08:00', source: 'tabela 11, poz. 4 i 8'}
  - {band: day-off-day, days: days_off, start: '08:00', end: '18:00', source: 'tabela 11, poz. 4 i 8'}
  - {band: day-off-night, days: days_off, start: '18:00', end: '08:00', source: 'tabela 11, poz. 4 i 8'}

fees:
  - name: 'Konfiguracja PABX: centrala do 24 portów'
    plans: [bp-fiber-4-pabx, bp-fiber-6-pabx, bp-fiber-8-pabx, bp-fiber-12-pabx, bp-fiber-18-pabx, bp-fiber-24-pabx,
      bp-fiber-30-pabx]
    amount: 150.00
    source: tabela 4a, poz. 1
  - name: 'Konfiguracja PABX: centrala od 25 do 48 portów'
    plans: [bp-fiber-4-pabx, bp-fiber-6-pabx, bp-fiber-8-pabx, bp-fiber-12-pabx, bp-fiber-18-pabx, bp-fiber-24-pabx,
      bp-fiber-30-pabx]
    amount: 250.00
    source: tabela 4a, poz. 2
  - name: 'Konfiguracja PABX: centrala od 49 portów'
    plans: [bp-fiber-4-pabx, bp-fiber-6-pabx, bp-fiber-8-pabx, bp-fiber-12-pabx, bp-fiber-18-pabx, bp-fiber-24-pabx,
      bp-fiber-30-pabx]
    amount: 400.00
    source: tabela 4a, poz. 3
  - name: 'Konfiguracja PABX: indywidualna'
    plans: [bp-fiber-4-pabx, bp-fiber-6-pabx, bp-fiber-8-pabx, bp-fiber-12-pabx, bp-fiber-18-pabx, bp-fiber-24-pabx,
      bp-fiber-30-pabx]
    amount: null
    source: tabela 4a, poz. 4
  - name: Wysyłanie danych do 300 Mbit/s
    plans: [bp-fiber-900]
    amount: 20.00
    monthly: true
    source: tabela 5, poz. 2
  - {name: Pakiet hostingowy Rozszerzony, amount: 15.00, monthly: true, source: 'tabela 5, poz. 3'}
  - {name: Pakiet hostingowy Premium, amount: 30.00, monthly: true, source: 'tabela 5, poz. 4'}
  - name: Podsieć 8 stałych publicznych adresów IP
    amount: 19.00
    monthly: true
    source: tabela 5, poz. 5
  - name: Zawieszenie usługi (50% abonamentu z tabeli 2)
    amount: null
    monthly: true
    source: tabela 6, poz. 1
  - name: Zmiana miejsca instalacji (50% opłaty instalacyjnej)
    amount: 400.00
    source: tabela 6, poz. 2
  - {name: Zmiana opcji na tańszą, amount: 300.00, source: 'tabela 6, poz. 3'}
  - {name: Zmiana opcji na droższą, amount: 0.00, source: 'tabela 6, poz. 4'}
  - {name: Zmiana abonenta, amount: 0.00, source: 'tabela 6, poz. 5'}
  - {name: Zmiana numeracji, amount: 149.00, source: 'tabela 6, poz. 6'}
  - {name: Aktywacja - Back-up Voice, amount: 49.00, source: 'tabela 6, poz. 7'}
  - name: Blokada połączeń poza Darmowe Połączenia Orange Fix
    amount: 0.00
    source: tabela 6, poz. 8
  - {name: Blokada połączeń poza Darmowe Połączenia, amount: 0.00, source: 'tabela 6, poz. 9'}
  - {name: Rezygnacja z usługi głosowej, amount: 50.00, source: 'tabela 6, poz. 10'}
  - {name: Połączenie Country Direct, amount: 0.29, source: 'tabela 7, objaśnienie 5'}
  - name: Utrata lub zniszczenie urządzenia (wartość z umowy)
    amount: null
    source: tabela 15, poz. 1
  - name: Niezwrócenie urządzenia w terminie (wartość z umowy)
    amount: null
    source: tabela 15, poz. 2

notes:
  - id: pabx-stands-alone
    text_en: A PABX plan is priced alone, since its row includes Internet access and Darmowe Połączenia.
      Yet the smallest is printed cheaper than Internet access by itself, so confirm the fee with Orange.
    text_pl: Plan PABX liczymy samodzielnie, bo jego wiersz obejmuje dostęp do Internetu i Darmowe Połączenia.
      Najmniejszy z nich jest jednak w cenniku tańszy niż sam Internet, więc potwierdź opłatę w Orange.
    plans: [bp-fiber-4-pabx, bp-fiber-6-pabx, bp-fiber-8-pabx, bp-fiber-12-pabx, bp-fiber-18-pabx, bp-fiber-24-pabx,
      bp-fiber-30-pabx]
    always: true
    source: tabele 2 i 4
  - id: voice-service
    text_en: Each voice channel needs a voice service, and there are two channels at most. Both are given
      the same service here.
    text_pl: Każdy kanał głosowy wymaga usługi głosowej, a kanały są najwyżej dwa. Przyjmujemy tę samą
      usługę dla obu.
    plans: [bp-fiber-300, bp-fiber-900]
    source: tabela 3
  - id: short-numbers
    text_en: A short number with no price of its own takes the rate for Orange's own network, outside
      Darmowe Połączenia.
    text_pl: Numer skrócony bez własnej ceny liczymy po stawce dla sieci Orange, poza Darmowymi Połączeniami.
    source: tabela 7, poz. 2.1
  - id: setup-only
    text_en: The list gives a set-up fee for these calls but no price for their time, so they are unpriced.
    text_pl: Cennik podaje dla tych połączeń opłatę za inicjację, ale nie za czas, więc nie mają one ceny.
    source: tabela 7
  - id: 704-per-call
    text_en: 704 numbers are charged once for the call, as their rows say, although the remark under the
      table speaks of seconds.
    text_pl: Numery 704 liczymy raz za połączenie, tak jak mówią ich wiersze, choć objaśnienie pod tabelą
      mówi o sekundach.
    source: tabela 10
  - id: 70x9-per-minute
    text_en: 700 9, 703 9 and 708 9 are charged by the minute, as printed. Most other operators charge
      them once for the call.
    text_pl: Numery 700 9, 703 9 i 708 9 liczymy za minutę, tak jak w cenniku. Większość innych operatorów
      pobiera jedną opłatę za połączenie.
    source: tabela 10, poz. 9
  - id: itemised-bill
    text_en: The list has no fee for a paper bill as such. The fee for an itemised bill is counted in
      its place.
    text_pl: Cennik nie ma opłaty za fakturę papierową. W jej miejsce liczymy opłatę za fakturę szczegółową.
    source: tabela 5, poz. 1
  - id: unlisted-places
    text_en: This destination is in none of the international zones, so calls to it have no price.
    text_pl: Tego kierunku nie ma w żadnej strefie międzynarodowej, więc połączenia z nim nie mają ceny.
    places: [AQ, BL, GG, HK, IM, JE, MF, SS, VI, YT]
    source: tabela 8
  - id: antilles
    text_en: The list names the former Netherlands Antilles. That price is used for Curaçao, Sint Maarten
      and the Caribbean Netherlands.
    text_pl: Cennik wymienia dawne Antyle Holenderskie. Tę cenę stosujemy dla Curaçao, Sint Maarten i
      Holandii Karaibskiej.
    places: [CW, BQ, SX]
    source: tabela 8

omissions:
  - source: tabela 7, poz. 1 (20(7,8), sieci satelitarne i przywoławcze)
    reason: Only a set-up fee is printed, and no price for the time, so these calls are unpriced.
  - source: tabela 7, objaśnienie 5
    reason: Country Direct has no number in the document, so its price is shown among the fees and rates
      no call.
  - {source: tabele 13 i 14, reason: 'Blocking options and spending thresholds, not prices.'}

translations:
  - text_pl: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
    text_en: Model-transcribed from the operator's document; the long tables were extracted by script.
  - text_pl: Darmowe Połączenia Orange Fix
    text_en: Darmowe Połączenia Orange Fix (free calls to Orange landlines)
  - {text_pl: Darmowe Połączenia, text_en: Darmowe Połączenia (free calls)}
  - {text_pl: Faktura szczegółowa, text_en: Itemised bill}
  - {text_pl: 10 numerów DDI, text_en: 10 DDI numbers}
  - {text_pl: 100 numerów DDI, text_en: 100 DDI numbers}
  - {text_pl: Międzynarodowe stacjonarne, text_en: Foreign landlines}
  - {text_pl: strefa 1, text_en: zone 1}
  - {text_pl: strefa 2, text_en: zone 2}
  - {text_pl: strefa 3, text_en: zone 3}
  - {text_pl: strefa 4, text_en: zone 4}
  - {text_pl: Międzynarodowe komórkowe, text_en: Foreign mobiles}
  - {text_pl: 'Konfiguracja PABX: centrala do 24 portów', text_en: 'PABX set-up: up to 24 ports'}
  - text_pl: 'Konfiguracja PABX: centrala od 25 do 48 portów'
    text_en: 'PABX set-up: 25 to 48 ports'
  - {text_pl: 'Konfiguracja PABX: centrala od 49 portów', text_en: 'PABX set-up: 49 ports or more'}
  - {text_pl: 'Konfiguracja PABX: indywidualna', text_en: 'PABX set-up: bespoke'}
  - {text_pl: Wysyłanie danych do 300 Mbit/s, text_en: Upload at up to 300 Mbit/s}
  - {text_pl: Pakiet hostingowy Rozszerzony, text_en: Extended hosting pack}
  - {text_pl: Pakiet hostingowy Premium, text_en: Premium hosting pack}
  - text_pl: Podsieć 8 stałych publicznych adresów IP
    text_en: Subnet of 8 static public IP addresses
  - text_pl: Zawieszenie usługi (50% abonamentu z tabeli 2)
    text_en: Suspending the service (50% of the fee in table 2)
  - text_pl: Zmiana miejsca instalacji (50% opłaty instalacyjnej)
    text_en: Moving to another address (50% of the installation fee)
  - {text_pl: Zmiana opcji na tańszą, text_en: Change to a cheaper option}
  - {text_pl: Zmiana opcji na droższą, text_en: Change to a dearer option}
  - {text_pl: Zmiana abonenta, text_en: Change of subscriber}
  - {text_pl: Zmiana numeracji, text_en: Change of numbers}
  - {text_pl: Aktywacja - Back-up Voice, text_en: Activating Back-up Voice}
  - text_pl: Blokada połączeń poza Darmowe Połączenia Orange Fix
    text_en: Barring calls outside Darmowe Połączenia Orange Fix
  - text_pl: Blokada połączeń poza Darmowe Połączenia
    text_en: Barring calls outside Darmowe Połączenia
  - {text_pl: Rezygnacja z usługi głosowej, text_en: Giving up a voice service}
  - {text_pl: Połączenie Country Direct, text_en: A Country Direct call}
  - text_pl: Utrata lub zniszczenie urządzenia (wartość z umowy)
    text_en: A lost or destroyed device (its value in the contract)
  - text_pl: Niezwrócenie urządzenia w terminie (wartość z umowy)
    text_en: A device not returned in time (its value in the contract)
  - {text_pl: W sieci stacjonarnej Orange, text_en: Within Orange's fixed network}
  - {text_pl: Numery skrócone, text_en: Short numbers}
  - {text_pl: Do innych sieci stacjonarnych, text_en: To other fixed networks}
  - {text_pl: Do sieci komórkowych, text_en: To mobiles}
  - {text_pl: Numery alarmowe, text_en: Emergency numbers}
  - {text_pl: Błękitna linia, text_en: Orange's helplines}
  - {text_pl: Strefa 1, text_en: Zone 1}
  - {text_pl: stacjonarne, text_en: landlines}
  - {text_pl: Strefa 2, text_en: Zone 2}
  - {text_pl: Strefa 3, text_en: Zone 3}
  - {text_pl: Strefa 4, text_en: Zone 4}
  - {text_pl: komórkowe, text_en: mobiles}
  - {text_pl: dni robocze, text_en: working days}
  - {text_pl: dni wolne, text_en: days off}
  - {text_pl: Sieci przywoławcze, text_en: Paging networks}
  - {text_pl: biuro numerów, text_en: directory enquiries}
  - {text_pl: bank danych, text_en: data bank}
  - {text_pl: informacja miejska, text_en: city information}
  - {text_pl: międzynarodowe biuro numerów, text_en: international directory enquiries}
  - {text_pl: Serwisy ASI, text_en: Automated services}
  - {text_pl: serwisy ASI, text_en: automated services}
  - {text_pl: serwis ASI, text_en: automated service}
  - {text_pl: informacja handlowa, text_en: business information}
  - {text_pl: biuro numerów po angielsku, text_en: directory enquiries in English}
  - {text_pl: informacja kolejowa, text_en: rail enquiries}
rate_tables: [domestic, international, premium, special, information]
