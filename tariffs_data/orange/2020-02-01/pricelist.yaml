format: 1
operator: orange
operator_name: Orange
version: '2020-02-01'
title: Cennik usługi Biznes Pakiet Fiber
dated: 2020-02-01
provenance: Model-transcribed from the operator's document; the long tables were extracted by script.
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
  - name: Rezygnacja z usługi Darmowe Połączenia Orange Fix lub z usługi Darmowe Połączenia
    amount: 50.00
    source: tabela 6, poz. 10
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
rate_tables: [domestic, international, premium, special, information]
