plans:
  Listek: {12: [24.60, 49.20], 24: [18.45, 1.23]}
  Konar: {12: [49.20, 36.90], 24: [43.05, 0]}
bands: {day: ["08:00", "22:00"], night: ["22:00", "08:00"]}
billing: 60/60
rates:
  - {plans: listek, to: PL, kinds: fixed, price: 0.12, billing: 1/1}
  - {plans: konar, to: PL, kinds: fixed, price: 0}
  - {plans: listek, to: PL, kinds: mobile, price: 0.29, billing: 1/1}
  - {plans: konar, to: PL, kinds: mobile, price: 0.19, billing: 1/1}
  - {to: 112 997 998 999, price: 0}
  - {to: 800xxxxxx, price: 0}
  - {to: 8013xxxxx 8019xxxxx, band: day, price: 0.37, per: 3 min, billing: 180/180}
  - {to: 8013xxxxx 8019xxxxx, band: night, price: 0.37, per: 6 min, billing: 360/360}
  - {to: 8011xxxxx, price: 0.39, per: call}
countries:
  AT BE CZ DK FR ES NL IE DE SK SE GB IT: [0.25, 0.98]
  BY BA RS CH TR UA: [1.23, 1.85]
  US CA AU: [0.62, 0.62]
  abroad: [4.92, 6.15]
fees:
  - {name: Poczta głosowa, amount: 3, monthly: true}
  - {name: Złoty numer, amount: 123}
  - {name: Wirtualny faks, amount: 10}
  - {name: Wirtualny faks, amount: 8, monthly: true}
