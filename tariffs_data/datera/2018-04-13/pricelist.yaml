format: 1
operator: datera
operator_name: Datera
version: '2018-04-13'
title: Cennik usług SIPTrunk
dated: 2018-04-13
provenance: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
basis: gross
rounding: up
early_exit: discount_share

plans:
  - id: siptrunk-biz
    name: SIPTrunk Biz
    kind: fixed
    customer: business
    channels: null
    terms:
      - {months: 0, monthly_fee: 367.77, activation_fee: 367.77, source: pkt 1 i 2.a}
      - {months: 12, monthly_fee: 232.47, activation_fee: 183.27, source: pkt 1 i 2.a}
      - {months: 24, monthly_fee: 170.97, activation_fee: 121.77, source: pkt 1 i 2.a}
    source: pkt 2.a
  - id: siptrunk-biz-4xbri
    name: SIPTrunk Biz 4xBRI
    kind: fixed
    customer: business
    channels: 8
    terms:
      - {months: 0, monthly_fee: 613.77, activation_fee: 1843.77, source: pkt 1 i 2.a}
      - {months: 12, monthly_fee: 490.77, activation_fee: 367.77, source: pkt 1 i 2.a}
      - {months: 24, monthly_fee: 293.97, activation_fee: 244.77, source: pkt 1 i 2.a}
    source: pkt 2.a
  - id: siptrunk-pro-1xpri
    name: SIPTrunk PRO 1xPRI
    kind: fixed
    customer: business
    channels: 30
    terms:
      - {months: 0, monthly_fee: 1228.77, activation_fee: 2458.77, source: pkt 1 i 2.a}
      - {months: 12, monthly_fee: 859.77, activation_fee: 490.77, source: pkt 1 i 2.a}
      - {months: 24, monthly_fee: 613.77, activation_fee: 367.77, source: pkt 1 i 2.a}
    source: pkt 2.a

addons:
  - id: polska-500
    name: Polska - pakiet minut 500
    fee: 49.08
    family: polska
    allowances:
      - name: Polska - pakiet minut 500
        covers: [calls-fixed, calls-mobile]
        amount: 500 min
        source: pkt 3.m
    notes: [polska-packs]
    source: pkt 3.m
  - id: polska-1000
    name: Polska - pakiet minut 1000
    fee: 92.13
    family: polska
    allowances:
      - name: Polska - pakiet minut 1000
        covers: [calls-fixed, calls-mobile]
        amount: 1000 min
        source: pkt 3.m
    notes: [polska-packs]
    source: pkt 3.m
  - id: polska-3000
    name: Polska - pakiet minut 3000
    fee: 270.48
    family: polska
    allowances:
      - name: Polska - pakiet minut 3000
        covers: [calls-fixed, calls-mobile]
        amount: 3000 min
        source: pkt 3.m
    notes: [polska-packs]
    source: pkt 3.m
  - id: ue-250
    name: UE - pakiet minut 250
    fee: 45.39
    family: ue
    allowances:
      - {name: UE - pakiet minut 250, covers: [calls-eu], amount: 250 min, source: pkt 3.m}
    notes: [eu-packs]
    source: pkt 3.m
  - id: ue-500
    name: UE - pakiet minut 500
    fee: 82.29
    family: ue
    allowances:
      - {name: UE - pakiet minut 500, covers: [calls-eu], amount: 500 min, source: pkt 3.m}
    notes: [eu-packs]
    source: pkt 3.m
  - id: ue-1500
    name: UE - pakiet minut 1500
    fee: 233.58
    family: ue
    allowances:
      - {name: UE - pakiet minut 1500, covers: [calls-eu], amount: 1500 min, source: pkt 3.m}
    notes: [eu-packs]
    source: pkt 3.m
  - id: rozszerzenie-2xbri
    name: Rozszerzenie 2xBRI
    kind: channels
    plans: [siptrunk-biz-4xbri]
    fee: 367.77
    term_fees:
      - {months: 12, fee: 183.27}
      - {months: 24, fee: 109.47}
    size: 4
    notes: [extensions]
    source: pkt 2.b
  - id: rozszerzenie-1xpri
    name: Rozszerzenie 1xPRI
    kind: channels
    plans: [siptrunk-pro-1xpri]
    fee: 490.77
    term_fees:
      - {months: 12, fee: 207.87}
      - {months: 24, fee: 146.37}
    size: 30
    notes: [extensions]
    source: pkt 2.b
  - id: call-rekorder
    name: Call rekorder
    kind: extra
    fee: 121.77
    term_fees:
      - {months: 24, fee: 109.47}
    extra: call_recording
    source: pkt 2.b
  - id: wirtualny-fax
    name: Wirtualny Fax
    kind: extra
    fee: 24.48
    term_fees:
      - {months: 24, fee: 19.56}
    extra: fax
    source: pkt 2.b
  - id: pula-10
    name: Pula 10 numerów lokalnych
    kind: numbers
    fee: 19.56
    size: 10
    source: pkt 2.b
  - id: pula-50
    name: Pula 50 numerów lokalnych
    kind: numbers
    fee: 36.78
    size: 50
    source: pkt 2.b

zones:
  - id: eu
    name: Unia Europejska
    places: [AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GB, GR, HR, HU, IE, IT, LT, LU, LV, MT, NL, PT,
      RO, SE, SI, SK]
    source: pkt 3.m

bands:
  - {band: t1, days: working, start: '08:00', end: '18:00', source: 'pkt 3.c, okresy taryfikacyjne'}
  - {band: t2, days: days_off, start: '08:00', end: '18:00', source: 'pkt 3.c, okresy taryfikacyjne'}
  - {band: t3, days: working, start: '18:00', end: '08:00', source: 'pkt 3.c, okresy taryfikacyjne'}
  - {band: t4, days: days_off, start: '18:00', end: '08:00', source: 'pkt 3.c, okresy taryfikacyjne'}
  - {band: ta, start: '08:00', end: '22:00', source: 'pkt 3.c, okresy taryfikacyjne'}
  - {band: tb, start: '22:00', end: '08:00', source: 'pkt 3.c, okresy taryfikacyjne'}

fees:
  - name: Przechowywanie nagrań na zewnętrznym FTP
    term_months: 0
    amount: 121.77
    monthly: true
    source: pkt 2.b
  - name: Przechowywanie nagrań na zewnętrznym FTP
    term_months: 12
    amount: 121.77
    monthly: true
    source: pkt 2.b
  - name: Przechowywanie nagrań na zewnętrznym FTP
    term_months: 24
    amount: 109.47
    monthly: true
    source: pkt 2.b
  - {name: Telekonferencje, term_months: 0, amount: 35.67, monthly: true, source: pkt 2.b}
  - {name: Telekonferencje, term_months: 12, amount: 35.67, monthly: true, source: pkt 2.b}
  - {name: Telekonferencje, term_months: 24, amount: 23.37, monthly: true, source: pkt 2.b}
  - {name: Massdial, amount: 369.00, monthly: true, source: pkt 2.b}
  - {name: Numer 801, amount: 24.60, monthly: true, source: pkt 2.b}
  - {name: 'Zlecone prace serwisowe, 1 h', amount: 246.00, source: pkt 2.b}
  - {name: 'Nieuzasadnione zgłoszenie awarii, 1 h', amount: 246.00, source: pkt 2.b}

notes:
  - id: no-channel-limit
    text_en: The list does not say how many simultaneous calls SIPTrunk Biz carries, so no limit is applied.
      Ask the operator before ordering.
    text_pl: Cennik nie podaje, ile jednoczesnych połączeń obsługuje SIPTrunk Biz, więc nie stosujemy
      limitu. Przed zamówieniem zapytaj operatora.
    plans: [siptrunk-biz]
    always: true
    source: pkt 2.a
  - id: extensions
    text_en: 'Channels follow from the names: a BRI carries 2 calls and a PRI 30. An extension is added
      only to a plan of its own kind.'
    text_pl: 'Liczba kanałów wynika z nazw: BRI to 2 połączenia, a PRI 30. Rozszerzenie dodajemy tylko
      do planu tego samego rodzaju.'
    source: pkt 2.b
  - id: tpsa
    text_en: “TPSA” is read as Orange's fixed network. A fixed number whose network is not known takes
      the dearer “NOL” price.
    text_pl: „TPSA” rozumiemy jako sieć stacjonarną Orange. Numer stacjonarny o nieznanej sieci liczymy
      po wyższej stawce „NOL”.
    source: pkt 3.a
  - id: polska-packs
    text_en: The list does not say what a “Polska” pack covers. It is taken to cover domestic fixed and
      mobile calls, with one such pack held at a time.
    text_pl: Cennik nie mówi, co obejmuje pakiet „Polska”. Przyjmujemy, że krajowe połączenia stacjonarne
      i komórkowe oraz że można mieć jeden taki pakiet.
    source: pkt 3.m
  - id: eu-packs
    text_en: The list has no international rates. One “UE” pack is taken to cover fixed and mobile calls
      to EU states; a call outside it, or running beyond it, has no price.
    text_pl: Cennik nie ma stawek międzynarodowych. Przyjmujemy, że jeden pakiet „UE” obejmuje połączenia
      stacjonarne i komórkowe do państw UE; połączenie poza pakietem lub ponad pakiet nie ma ceny.
    source: pkt 3.m
  - id: 8014-by-second
    text_en: 801 4 is billed by the second, since its row does not speak of started minutes.
    text_pl: Numery 801 4 liczymy sekundowo, bo ich wiersz nie mówi o rozpoczętych minutach.
    source: pkt 3.b, 4.10 i 4.11
  - id: 118913-twice
    text_en: '118 913 is printed twice: at 1.43 zł a call and at 2.20 zł for each started minute. The
      dearer price is used.'
    text_pl: 'Numer 118 913 występuje dwa razy: po 1,43 zł za połączenie i po 2,20 zł za rozpoczętą minutę.
      Stosujemy wyższą cenę.'
    source: pkt 3.b i 3.f
  - id: uk-in-eu
    text_en: The United Kingdom is priced as a member of the EU, which it was when this list was written.
    text_pl: Wielka Brytania jest liczona jak państwo UE, którym była, gdy powstawał ten cennik.
    places: [GB]
    source: pkt 3.m

omissions:
  - source: pkt 3.b, 118 913
    reason: Printed again in point 3.f at 2.20 for each started minute. That row holds, not this one of
      1.43 a call.
  - {source: 'pkt 3.j, 19662', reason: 'Printed in point 3.h too, at the same price.'}

translations:
  - text_pl: Ceny przepisał z dokumentu operatora model językowy, a długie tabele wyodrębnił skrypt.
    text_en: Model-transcribed from the operator's document; the long tables were extracted by script.
  - {text_pl: Polska - pakiet minut 500, text_en: Poland pack of 500 minutes}
  - {text_pl: Polska - pakiet minut 1000, text_en: Poland pack of 1000 minutes}
  - {text_pl: Polska - pakiet minut 3000, text_en: Poland pack of 3000 minutes}
  - {text_pl: UE - pakiet minut 250, text_en: EU pack of 250 minutes}
  - {text_pl: UE - pakiet minut 500, text_en: EU pack of 500 minutes}
  - {text_pl: UE - pakiet minut 1500, text_en: EU pack of 1500 minutes}
  - {text_pl: Rozszerzenie 2xBRI, text_en: 2xBRI extension}
  - {text_pl: Rozszerzenie 1xPRI, text_en: 1xPRI extension}
  - {text_pl: Call rekorder, text_en: Call recorder}
  - {text_pl: Wirtualny Fax, text_en: Virtual fax}
  - {text_pl: Pula 10 numerów lokalnych, text_en: Block of 10 local numbers}
  - {text_pl: Pula 50 numerów lokalnych, text_en: Block of 50 local numbers}
  - {text_pl: Unia Europejska, text_en: European Union}
  - text_pl: Przechowywanie nagrań na zewnętrznym FTP
    text_en: Recordings kept on an outside FTP server
  - {text_pl: Telekonferencje, text_en: Teleconferences}
  - {text_pl: Numer 801, text_en: An 801 number}
  - {text_pl: Zlecone prace serwisowe, text_en: Service work on request}
  - {text_pl: Nieuzasadnione zgłoszenie awarii, text_en: Groundless fault report}
  - {text_pl: Połączenia alarmowe, text_en: Emergency calls}
  - {text_pl: Do sieci Aiton Caldwell, text_en: To the Aiton Caldwell network}
  - {text_pl: Stacjonarne Orange (TPSA), text_en: Orange landlines (TPSA)}
  - {text_pl: Stacjonarne innych sieci (NOL), text_en: Other networks' landlines (NOL)}
  - {text_pl: Komórkowe, text_en: Mobiles}
  - {text_pl: 'Do państw UE, tylko w pakiecie', text_en: 'To EU states, only within a pack'}
  - {text_pl: Polska Alarmowe, text_en: emergency numbers}
  - {text_pl: Polska AUS TK, text_en: short numbers (AUS TK)}
  - {text_pl: Polska usługi informacyjne 1, text_en: information services 1}
  - {text_pl: Polska usługi informacyjne 2, text_en: information services 2}
  - {text_pl: Polska usługi informacyjne 3, text_en: information services 3}
  - {text_pl: Polska AUS Netia, text_en: short numbers (AUS Netia)}
  - {text_pl: Polska AUS 1, text_en: short numbers (AUS 1)}
  - {text_pl: Polska AUS 2, text_en: short numbers (AUS 2)}
  - {text_pl: Polska AUS 3, text_en: short numbers (AUS 3)}
  - {text_pl: Polska AUS 4, text_en: short numbers (AUS 4)}
rate_tables: [domestic, international, special, short-numbers]
