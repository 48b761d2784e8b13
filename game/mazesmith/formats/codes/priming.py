"""The mazes that train the mixer before any code. Part of version 1 of maze codes: frozen.

For each mode, with thick walls and thin: how many mazes there are, and one stream that encodes them all.
They are the generators' own, and some of the thin runs have keys.
"""

PRIMING_DATA = {
    ("chase", False): (
        27,
        "zLQILV2jBuIo6rFf3GtzarBlnKAZdxdjODkPnKDpcu3aZzm2jEcq4d5b80tJLiEr2q0Js0NVv3CkKd5TmK7DLOSKncXXlyvb36lP"
        "jHavT0Kdp29gRA1RCvPQP5zz6C42tablPHQhmeBCZH7hECSbUYWgrGOPfLdDaTptanr2I5EhI2zloc3PsihOXAOUPeqngqleQgbr"
        "wqAxi175rih9S4A7LSO7SwpImQeFz4T4LgD93LrwZEVR6id2y9JtMFB7zw8IkV8lbxv2Fv9yZRSqWGY0zRj7U5S899vcj9Uxmywb"
        "HBblP7zGPLtajgoiaqHOsfuoAnSEu2BAF7PltvKeJu5LhGWGCLhx8s7aGFzmA8uGfhRuxVINZqzwH46H26uyKAQwltY7QsHDMkK9"
        "3YjpWiXSDEg7Tq9Bu4aszTKCv0gWtTPJH1TBvnWkkSJ8QgBRQLEmfCm57Om8vfnIcJw4bjPjffb4BTV6bLLkH77TQ470BMs6VG0n"
        "2hVhmK1gh5qIaBTd9EFTrBuuXGyMjZMy1Y34xv87gmrXxXz8DorLhblG0cXwZyo7MJMqPpcPVRJmU34OwVCVQfuH2uDEWx2M0nYF"
        "oLG26AD2DBdfPiM0rSXaTaPFiGmJM1Ie9vPE9fEWLqgq3FxQ67vhVTtcyaOaXcb195ulaR5GZZcAV5qwQqhHcrqwT8WJ3mu8lvzg"
        "Fsr05vHuaoRLF14G86WwbLiytk9eCT14b4zjb6D2R3AiZPSJK6iIJ4Jz5wi7IF480CucEmIYF8Z2wEm9GkT8WTKTHy9skIKA7deU"
        "j1Zo6tHzbQZGONuUAaGqd9xQ4Y61Xr1VAX8ytjpLEdXnEYVyBUXkSLlE4qqwzrEqmrOfjnTfOkYVVkaoFHTMc3J32clS60gxMiSM"
        "BXFoc5r5hNrWGJfs6",
    ),
    ("chase", True): (
        6,
        "zJ4tvQubvKTY4BbVeHFgo79B5vLWAd6o4pvxPOezjJVC3vYTRqw3v5g6S1tyLa6XN8hkSYZPPIfv1CiRtlP60nYChAWEVUstUged"
        "W1iEHgmby2balhA6YTYNjwhQd1V1I1dXwPbWDDXnF365yydStMKdIuFRI8kKeRYq",
    ),
    ("run", False): (
        9,
        "z7YJzOmSAxQVFnYiDfko1ygF7slyu7872P625OB4v7bg8Wq8qLXpTPlxDUNl6KJdlkNPJNkUEXewkRDmUNJouQ5kpfzdIV06LXl0"
        "sMmuh9FyV51KjCdlE3YWwN1tKJq0hRDosPdYHXg2h7Yb2Kg4jd0slOGew6XQ5IifeZoAk6HQjdagihPRmbGkTpkHFi1A2q8qWSLd"
        "8QplnSLdW4EJKjHufeVTQCyuVLjCQ5wtFB2iHdjb2Q2PGd7Vpa0CU8wJT6cGPqUvtHnv6r0Uyurut2z9ImZHmHuduBlelNbWVmEF"
        "mvEpVEgi8bv4IdtGfwf0nYltZx6SF4RSQ9N3I7EgtCqYUoIZv6VtxhDkHpP1679brtNPjSeCq2iItvyhzQD9hjjcefT1RumvYrKQ"
        "q1lcFW91X2PIf102RztEJDU1U4ZuKqU7G0xIkvJYgMGCYcUM4LiiLLMXiPy7ag9FyBf7aABiPsP3EUTDzmQUtFNqdtCbupJcflsS"
        "qhCUkmmpAJU3bZD0sNTmdWFeOStaCMoePuWP34N4ORIHLmQ6tK3Tx1S02DgWiyEqZydtWMrWURTWD7duskq9ig2pfmz8y1XgrRTT"
        "PjUHFIQqBIZaREZHSThABM6qhZYpF4ckYwWNjvRfZNou0y3pyLQojnx7OPnbjBmxiC7HujiCrj7ntoK7Y8UAvQg3HHBY91lsVHHR"
        "zCRAYitdUkX3TARnW3zEomk1AIj3UBL7WTJBfJxJF0lHBmDa4g3KNqcnW5T56CWb66Z6YKnj8ckDEj3nLjfYOmeJfWTCp3MtRUE0"
        "CslUMHbczZ64gG9q0o3EvCVKdWJJ0kvj63KrhYeATKUNJqgq2DU6ck9EPqHhOXIe7hRJAkw5V9XpuLq3KoyWKRXlQDBqbAGjKRfM"
        "Sd6xvDnyPvAHh0IWbORpfuwH",
    ),
    ("run", True): (
        17,
        "zJXutjx2ZuDODTPDgCHVuCmuz3Nd6DGyZaLIztTjlh6m3lgleyZmzg2A3rqOVbaa9ILwX3K7TiIWFDpzkYatwvrww1JYM8sr6jBD"
        "GrZMeLh1IAh71FOPLrcaWXLjyOv80wGwiDVksJaw44kzzZqh3HiNPCvRSQZRpjqmFg9aDOvcHLqFACuBD7HIoA6EFvZIEV2Ai5Gn"
        "K2KcKlUGAWNLX9RltDcu9ajTZwNPAbWXP7zIioxQQ2ggLMPwdhvYaY5OJc3G0yZCMCEhprtTicXiOhPgEIgkTg6T3Qc1AH1DG8z1"
        "Bg6sDAYYtLEaZKFTIu54H91zJZkqoMVurgld8c3SeaIBra04S4U9XMpuZVVdyYGVp7tKDiBuSYAaKhgIRQDiOMfRl9Vcy2YrVu1G"
        "aFmSJ7lYhYZXbhOqXuzsvhSuQaGyMUXb01DfZ8DtGjaTHLvW49pkg5rQSCNAzTih85gGg4T625fwB5TIRPssdYmaT3VeNkZqMT3u"
        "az0fNZNwZBGvtgfwWgyhMw9W5ObskqG2nvH96XFYGJFlicxANtqrufMJjhV01ekBGB3mE9ih8fFCRJqsD57zwkNNYPlZyfKicNPU"
        "emAF4Qv0N2hSSO9eAE0zLHuToFEALKhtNUb2nc0YqbMT9Idp4DjtBoVF5r0DDsBgvdf1XcZBMaB9af3Ow1sB6yI308Tm3mA7zI8J"
        "ahjsljOrqgoFbjEDXJIUCFbjiKbQlh6B1tlL2zvr9bDgpIwY063IyjSGFwPS1K16MBqIzBdiCRBnnXC2wikV3zQD7DQZh8rSovFr"
        "8qwesDwOBQsZrp7DxD6UqkubJRCFQDAMmCXSxrtWNiIRk8Jk8NGJV3kDrEsbAEZ4hRphqxc2WSxFWOZkxFFoMSTWl3c3TLsx7X8i"
        "FXcmVsK1r3IyWT7aSep7bPAnc8wjggkMwP1c3YlRCtYMC6DpPE417p1SOAabeq7vn6AhlaEkaFSRJAQfgr3EJM8Ng2fv8ZsiTKts"
        "Dd",
    ),
}
