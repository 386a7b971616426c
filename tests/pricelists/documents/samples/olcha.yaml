plans:
  Olcha Domowa: {0: [15, 49]}
billing: 1/1
rates:
  - {to: PL, kinds: fixed, price: 0.09}
  - {to: PL, kinds: mobile, price: 0.19}
  - {to: PL, kinds: fixed mobile, networks: olcha, price: 0}
  - {to: 800xxxxxx, price: 0}
  - {to: 8010xxxxx 8015xxxxx, price: 0.26, setup: 0.25}
  - {to: 116111, price: 0}
  - {to: 19115, price: 0.20, setup: 0.10}
countries:
  DE: [0.08, 0.39]
  FR: [0.07, 0.42]
  UA: [0.55, 0.85]
  GB: [0.06, 0.33]
  US: [0.05, 0.05]
  GQ: [2.20, 2.20]
