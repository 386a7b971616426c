plans:
  Szyszka: {24: [12.30, 1.23], 0: [24.60, 123]}
bands: {peak: ["08:00", "18:00", working]}
billing: 60/60
rates:
  - {to: PL, kinds: fixed, band: peak, price: 0.20}
  - {to: PL, kinds: fixed, price: 0.10}
  - {to: PL, kinds: mobile, networks: orange plus t-mobile, band: peak, price: 0.49}
  - {to: PL, kinds: mobile, networks: orange plus t-mobile, price: 0.37}
  - {to: PL, kinds: mobile, band: peak, price: 0.74}
  - {to: PL, kinds: mobile, price: 0.62}
  - {to: SAT, price: 24.60}
  - {to: 800xxxxxx 116xxx, price: 0}
  - {to: 8014xxxxx 8042xxxxx, price: 0.49}
  - {to: 7045xxxxx, price: 6.42, per: call}
countries:
  AT BE BG DK FI IE IS LU HU: [0.37, 1.00]
  AD BA ME GE MD RU: [1.23, 2.46]
  DZ AR BR CL EG JP NZ: [4.92, 4.92]
fees:
  - {name: Wznowienie usługi, amount: 49.20}
  - {name: Dzierżawa bramki, amount: 6.15, monthly: true}
