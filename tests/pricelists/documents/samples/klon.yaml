plans:
  Klon S: {0: [30, 20], 24: [25, 20]}
  Klon L: {0: [50, 9], 24: [45, 9]}
zones: {one: CZ FR LT DE NO IT, two: AL CA US CH TR UA GB}
billing: 30/30
rates:
  - {to: PL, kinds: fixed mobile, price: 0.25, billing: 1/1}
  - {service: sms, to: PL, kinds: mobile, price: 0.12}
  - {service: sms, to: PL, kinds: fixed, price: 1.01}
  - {service: mms, to: PL, kinds: mobile, price: 0.30, per: 100 kB}
  - {service: data, price: 0.02, per: 100 kB}
  - {to: one, kinds: fixed mobile, price: 1.00}
  - {to: two, kinds: fixed mobile, price: 2.50}
  - {to: abroad, kinds: fixed mobile, price: 7.00}
  - {service: sms, to: one, kinds: fixed mobile, price: 0.31}
  - {service: sms, to: two, kinds: fixed mobile, price: 0.60}
  - {service: sms, to: abroad, kinds: fixed mobile, price: 0.60}
  - {service: mms, to: one, kinds: fixed mobile, price: 2.50}
  - {service: mms, to: two, kinds: fixed mobile, price: 2.50}
  - {service: mms, to: abroad, kinds: fixed mobile, price: 3.00}
  - {roaming: two, to: PL, kinds: fixed mobile, price: 5, billing: 60/60}
  - {roaming: abroad, to: PL, kinds: fixed mobile, price: 9, billing: 60/60}
  - {roaming: two, direction: in, price: 2, billing: 60/60}
  - {roaming: abroad, direction: in, price: 4, billing: 60/60}
  - {roaming: two, service: sms, price: 1.50}
  - {roaming: abroad, service: sms, price: 2}
  - {roaming: two, service: data, price: 15, per: 1 MB}
  - {roaming: abroad, service: data, price: 30, per: 1 MB}
  - {service: sms, to: 7100-7199, price: 1.23}
  - {service: sms, to: 72xx, price: 2.46}
  - {service: sms, to: 91000-91099, price: 12.30}
fees:
  - {name: Duplikat karty SIM, amount: 25}
  - {name: Faktura papierowa, amount: 5, monthly: true}
