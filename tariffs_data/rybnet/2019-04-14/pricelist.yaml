format: 1
operator: rybnet
operator_name: Rybnet
version: '2019-04-14'
title: Cennik usług telefonicznych dla konsumentów w sieci Rybnet
dated: 2019-04-14
provenance: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
basis: gross
rounding: up

plans:
  - id: telefon-50
    name: Telefon 50
    kind: fixed
    customer: consumer
    max_extra_numbers: 0
    terms:
      - {months: 0, monthly_fee: 19.90, activation_fee: 299.00, source: 'pkt 3, opłaty'}
    allowances:
      - {name: Pakiet 50 minut, covers: [calls-fixed], amount: 50 min, source: 'pkt 3, pakiet minut'}
    source: pkt 3
  - id: telefon-500
    name: Telefon 500
    kind: fixed
    customer: consumer
    max_extra_numbers: 3
    terms:
      - {months: 0, monthly_fee: 59.90, activation_fee: 299.00, source: 'pkt 4, opłaty'}
    allowances:
      - name: Pakiet 500 minut
        covers: [calls-fixed, calls-mobile]
        amount: 500 min
        source: pkt 4, pakiet minut
    source: pkt 4
  - id: telefon-1000
    name: Telefon 1000
    kind: fixed
    customer: consumer
    max_extra_numbers: 5
    terms:
      - {months: 0, monthly_fee: 99.90, activation_fee: 299.00, source: 'pkt 5, opłaty'}
    allowances:
      - name: Pakiet 1000 minut
        covers: [calls-fixed, calls-mobile, abroad-fixed-1]
        amount: 1000 min
        source: pkt 5, pakiet minut
    source: pkt 5

addons:
  - id: dodatkowy-numer
    name: Dodatkowy numer telefonu
    kind: numbers
    plans: [telefon-500, telefon-1000]
    fee: 5.00
    size: 1
    notes: [extra-numbers]
    source: pkt 2, pozostałe usługi, lp. 10
  - id: faktura-papierowa
    name: Faktura wysyłana pocztą
    kind: extra
    fee: 5.00
    extra: paper_bill
    source: pkt 2, pozostałe usługi, lp. 11

zones:
  - id: fixed-1
    name: Międzynarodowe stacjonarne, strefa 1
    places: [AU, BE, CA, CH, CY, DE, DK, EE, ES, FR, GB, GR, HR, HU, IE, IS, IT, LU, MY, NL, 'NO', NZ,
      PT, SE, SK, US]
    source: pkt 1.3, strefa 1
  - id: fixed-2
    name: Międzynarodowe stacjonarne, strefa 2
    places: [AD, AT, BN, BR, CZ, GP, LT, MO, MQ, PA, RO, RU, SI, SM]
    source: pkt 1.3, strefa 2
  - id: fixed-3
    name: Międzynarodowe stacjonarne, strefa 3
    places: [AR, BD, BG, BM, CR, DO, DZ, FO, GE, GI, IL, IQ, JM, KH, LA, LV, MC, MP, MT, PY, TH, TR, TT,
      UY, VN, ZA, ZM]
    source: pkt 1.3, strefa 3
  - id: fixed-4
    name: Międzynarodowe stacjonarne, strefa 4
    places: [AL, AS, AW, BB, BH, BO, BQ, BS, BT, BW, CN, CO, CW, EC, EG, FI, GD, GF, GU, HK, ID, IN, IR,
      JO, JP, KE, KG, KN, KR, KW, KY, KZ, LB, LC, MD, ME, MK, MN, MW, MX, MZ, NA, NI, OM, PK, PR, RS,
      SA, SG, SX, SY, SZ, TJ, TM, TW, UA, UZ, VC, VE, VG, VI, ZW]
    source: pkt 1.3, strefa 4
  - id: fixed-5
    name: Międzynarodowe stacjonarne, strefa 5
    places: [AE, AF, AG, AI, AM, AO, AZ, BA, BF, BI, BJ, BY, BZ, CF, CG, CL, CM, CV, DJ, DM, ER, ET, FJ,
      FM, GA, GH, GM, GN, GQ, GT, GY, HN, HT, KM, LI, LK, LR, LS, LY, MA, MH, ML, MR, MS, MU, NC, NG,
      NP, PE, PF, PH, PM, PS, PW, QA, RE, RW, SC, SD, SL, SN, SR, SV, TC, TD, TG, TN, TO, TZ, UG, WS,
      YE, YT]
    source: pkt 1.3, strefa 5
  - id: fixed-6
    name: Międzynarodowe stacjonarne, strefa 6
    places: [AC, AQ, CD, CI, CK, CU, FK, GL, GW, IO, KI, KP, MG, MM, MV, NE, NU, PG, SB, SH, SO, ST, TK,
      TL, VU, WF]
    source: pkt 1.3, strefa 6
  - id: premium-3
    name: Numery premium, strefa 3
    places: [AU, BE, PT, TR]
    source: pkt 1.3, strefa 3
  - {id: premium-4, name: 'Numery premium, strefa 4', places: [CH], source: 'pkt 1.3, strefa 4'}
  - id: premium-5
    name: Numery premium, strefa 5
    places: [EE, GB, HT, KP, LI, NZ, TV]
    source: pkt 1.3, strefa 5
  - id: premium-6
    name: Numery premium, strefa 6
    places: [CF, CL, ES, NR, SC, ST, ZA]
    source: pkt 1.3, strefa 6
  - id: mobile-1
    name: Międzynarodowe komórkowe, strefa 1
    places: [BD, BH, BM, BN, CN, CR, CY, HK, IN, KH, KR, MO, MY, SG, TH, VN]
    source: pkt 1.4, strefa 1
  - id: mobile-2
    name: Międzynarodowe komórkowe, strefa 2
    places: [AE, AG, AO, AS, AU, BO, BT, CO, CZ, DE, DO, EG, FI, GE, GR, GT, HU, ID, IQ, IR, JO, JP, KE,
      KG, KW, KZ, LK, MN, MW, MX, NG, PE, PK, PT, PY, RU, RW, SA, SE, SY, TJ, TT, UA, UZ, YE, ZM]
    source: pkt 1.4, strefa 2
  - id: mobile-3
    name: Międzynarodowe komórkowe, strefa 3
    places: [AD, AF, AI, AR, AW, BB, BE, BI, BJ, BQ, BR, BS, BW, BY, BZ, CL, CM, CW, DK, DM, EC, FJ, FO,
      GA, GD, GF, GH, GP, GY, HN, HR, HT, IL, JM, KN, KY, LB, LC, LS, LT, LU, MD, MT, MU, MZ, NA, NE,
      NI, NL, NP, NZ, PA, PH, PS, QA, RE, RO, SD, SK, SM, SR, SV, SX, SZ, TC, TZ, UG, UY, VC, VE, VG,
      YT]
    source: pkt 1.4, strefa 3
  - id: mobile-4
    name: Międzynarodowe komórkowe, strefa 4
    places: [AL, AM, AT, AZ, BA, BF, CD, CI, CV, DJ, DZ, EE, ER, ES, ET, GB, GI, IE, IS, IT, LY, MA, MC,
      ME, MK, ML, MQ, MR, 'NO', OM, PF, RS, TD, TG, TW]
    source: pkt 1.4, strefa 4
  - id: mobile-5
    name: Międzynarodowe komórkowe, strefa 5
    places: [BG, CG, CH, FR, GM, GN, GW, KM, LR, MG, PM, SI, SL, SN, TN, TR, WS, ZW]
    source: pkt 1.4, strefa 5
  - id: mobile-6
    name: Międzynarodowe komórkowe, strefa 6
    places: [IO, LI, LV, MV, SO, ZA]
    source: pkt 1.4, strefa 6
  - id: eea
    name: Strefa EOG/UE
    places: [AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IS, IT, LI, LT, LU, LV, MT,
      NL, 'NO', PT, RO, SE, SI, SK]
    source: pkt 1.3 i 1.4, strefa EOG/UE

fees:
  - {name: Poczta głosowa, amount: 0.00, source: 'pkt 2, pozostałe usługi, lp. 1'}
  - {name: Połączenia oczekujące, amount: 0.00, source: 'pkt 2, pozostałe usługi, lp. 2'}
  - name: Prezentacja numeru dzwoniącego (CLIP)
    amount: 0.00
    source: pkt 2, pozostałe usługi, lp. 3
  - {name: Ukrycie własnego numeru (CLIR), amount: 0.00, source: 'pkt 2, pozostałe usługi, lp. 4'}
  - {name: Blokowanie numerów / kierunków, amount: 0.00, source: 'pkt 2, pozostałe usługi, lp. 5'}
  - {name: Wybór własnego numeru, amount: 50.00, source: 'pkt 2, pozostałe usługi, lp. 7'}
  - {name: Zmiana numeru, amount: 150.00, source: 'pkt 2, pozostałe usługi, lp. 8'}
  - name: Przeniesienie telefonu pod inny adres
    amount: 50.00
    source: pkt 2, pozostałe usługi, lp. 9
  - {name: Faktura i billing w e-BOK, amount: 0.00, source: 'pkt 2, pozostałe usługi, lp. 12'}

notes:
  - id: increment-abroad
    text_en: International calls are billed in the plan's own increment, since their table names none.
    text_pl: Połączenia międzynarodowe naliczamy tak jak pozostałe połączenia w planie, bo ich tabela
      nie podaje sposobu naliczania.
    source: pkt 1.1
  - id: eea-lower
    text_en: A call to an EEA country costs 1.00 zł a minute only where its zone's rate would be higher.
    text_pl: Połączenie do państwa EOG kosztuje 1,00 zł za minutę tylko wtedy, gdy stawka jego strefy
      byłaby wyższa.
    source: pkt 3-5, przypisy 3 i 4
  - id: eea-freephone
    text_en: Toll-free numbers in the EEA are in no zone, so they take the EEA rate of 1.00 zł a minute.
    text_pl: Numery bezpłatne w EOG nie należą do żadnej strefy, więc liczymy je po stawce EOG, 1,00 zł
      za minutę.
    source: pkt 3-5, przypisy 3 i 4
  - id: premium-abroad
    text_en: A country printed with the word “premium” is read as that country's premium-rate numbers.
      Those of other countries have no price.
    text_pl: Kraj z dopiskiem „premium” rozumiemy jako numery o podwyższonej opłacie w tym kraju. Takie
      numery w innych krajach nie mają ceny.
    source: pkt 1.3
  - id: 704-per-minute
    text_en: This list charges 704 numbers for each started minute, and is followed here. Other operators
      charge them once for the call.
    text_pl: Ten cennik nalicza połączenia z numerami 704 za każdą rozpoczętą minutę i tak je liczymy.
      Inni operatorzy pobierają jedną opłatę za połączenie.
    source: pkt 2, numery 70x
  - id: short-numbers
    text_en: '19xxx numbers are priced twice: as local calls and as information services. The information-services
      price is used, outside the included minutes.'
    text_pl: 'Numery 19xxx mają dwie ceny: jak połączenia lokalne i jak usługi informacyjne. Stosujemy
      cenę usług informacyjnych, poza pakietem minut.'
    source: pkt 2, usługi informacyjne
  - id: number-length
    text_en: 20x, 6422 and 64xx are read as the first digits of numbers six to nine digits long.
    text_pl: Zapisy 20x, 6422 i 64xx rozumiemy jako początek numerów mających od sześciu do dziewięciu
      cyfr.
    source: pkt 2
  - id: extra-numbers
    text_en: The device that comes with the plan serves two numbers. More need another device, which this
      list does not price.
    text_pl: Urządzenie udostępniane z planem obsługuje dwa numery. Kolejne wymagają następnego urządzenia,
      którego ceny ten cennik nie podaje.
    source: pkt 2, pozostałe usługi
  - id: uk-in-eu
    text_en: The United Kingdom is priced as a member of the EU, which it was when this list was written.
    text_pl: Wielka Brytania jest liczona jak państwo UE, którym była, gdy powstawał ten cennik.
    places: [GB]
    source: pkt 1.3 i 1.4
  - id: antilles
    text_en: The list names the former Netherlands Antilles. That price is used for Curaçao, Sint Maarten
      and the Caribbean Netherlands.
    text_pl: Cennik wymienia dawne Antyle Holenderskie. Tę cenę stosujemy dla Curaçao, Sint Maarten i
      Holandii Karaibskiej.
    places: [CW, BQ, SX]
    source: pkt 1.3 i 1.4

omissions:
  - source: pkt 2, pozostałe usługi, lp. 6
    reason: 'Call forwarding has no price of its own: a forwarded call costs what the same call would.'
  - source: pkt 3-5, połączenia krajowe, lp. 2 (numery skrócone AUS)
    reason: Every short number is priced by the information-services table, which is more specific.

translations:
  - text_pl: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
    text_en: Model-transcribed from the operator's document; the long tables were extracted by script.
  - {text_pl: Dodatkowy numer telefonu, text_en: Extra phone number}
  - {text_pl: Faktura wysyłana pocztą, text_en: Bill by post}
  - {text_pl: Międzynarodowe stacjonarne, text_en: Foreign landlines}
  - {text_pl: strefa 1, text_en: zone 1}
  - {text_pl: strefa 2, text_en: zone 2}
  - {text_pl: strefa 3, text_en: zone 3}
  - {text_pl: strefa 4, text_en: zone 4}
  - {text_pl: strefa 5, text_en: zone 5}
  - {text_pl: strefa 6, text_en: zone 6}
  - {text_pl: Numery premium, text_en: Premium-rate numbers}
  - {text_pl: Międzynarodowe komórkowe, text_en: Foreign mobiles}
  - {text_pl: Strefa EOG/UE, text_en: EEA/EU zone}
  - {text_pl: Poczta głosowa, text_en: Voicemail}
  - {text_pl: Połączenia oczekujące, text_en: Call waiting}
  - {text_pl: Prezentacja numeru dzwoniącego (CLIP), text_en: Caller display (CLIP)}
  - {text_pl: Ukrycie własnego numeru (CLIR), text_en: Withholding your number (CLIR)}
  - {text_pl: Blokowanie numerów / kierunków, text_en: Barring numbers or destinations}
  - {text_pl: Wybór własnego numeru, text_en: Choosing your own number}
  - {text_pl: Zmiana numeru, text_en: Change of number}
  - {text_pl: Przeniesienie telefonu pod inny adres, text_en: Moving the phone to another address}
  - {text_pl: Faktura i billing w e-BOK, text_en: Bill and list of calls online}
  - {text_pl: Pakiet 50 minut, text_en: Pack of 50 minutes}
  - {text_pl: Pakiet 500 minut, text_en: Pack of 500 minutes}
  - {text_pl: Pakiet 1000 minut, text_en: Pack of 1000 minutes}
  - {text_pl: W sieci Rybnet, text_en: Within Rybnet}
  - {text_pl: Lokalne i międzystrefowe, text_en: Local and long-distance}
  - {text_pl: Do sieci komórkowych, text_en: To mobiles}
  - {text_pl: Strefa 1, text_en: Zone 1}
  - {text_pl: stacjonarne, text_en: landlines}
  - {text_pl: Strefa 2, text_en: Zone 2}
  - {text_pl: Strefa 3, text_en: Zone 3}
  - {text_pl: Strefa 4, text_en: Zone 4}
  - {text_pl: Strefa 5, text_en: Zone 5}
  - {text_pl: Strefa 6, text_en: Zone 6}
  - {text_pl: komórkowe, text_en: mobiles}
  - {text_pl: numery premium, text_en: premium-rate numbers}
  - {text_pl: numery bezpłatne, text_en: freephone numbers}
  - {text_pl: numery alarmowe, text_en: emergency numbers}
  - {text_pl: dostęp do Internetu, text_en: Internet access}
  - {text_pl: sieć przywoławcza, text_en: paging network}
  - {text_pl: sieci przywoławcze, text_en: paging networks}
  - {text_pl: Biuro numerów TP, text_en: TP directory enquiries}
  - {text_pl: Zamawianie rozmów, text_en: Booking a call}
  - {text_pl: Zamawianie rozmów międzynarodowych, text_en: Booking an international call}
  - {text_pl: Serwis inf. rozrywkowy, text_en: Information and entertainment}
  - {text_pl: Informacja o Poland Direct, text_en: Poland Direct information}
  - {text_pl: Informacja miejska TP, text_en: TP city information}
  - {text_pl: Bank danych TP, text_en: TP data bank}
  - {text_pl: Automatyczne Serwisy Informacyjne (ASI), text_en: Automated information services}
rate_tables: [domestic, international, special, premium, information]
