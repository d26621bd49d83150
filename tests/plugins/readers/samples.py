"""Made-up numbers in each agency's layout, and what they mean."""

import json

_AREAS = {"category": {"index": {"b": 1, "a": 0}}}
_QUARTERS = {"category": {"index": ["2020K1", "2020K2"]}}
_ONE = {"category": {"label": {"Idx": "Index"}}}
_CUBE = {"a.Idx": {"2020Q1": 1, "2020Q2": 2}, "b.Idx": {"2020Q2": 4}}
_PERIODS = {("2020Q1", "2020-04-29"): 1, ("2020Q1", "2020-07-30"): 2, ("2020Q2", "2020-07-30"): 3}
_REAL_TIME = [
    ("2020-01-01", "1", "2020-04-29", "2020-07-29"),
    ("2020-01-01", "2", "2020-07-30", "9999-12-31"),
    ("2020-04-01", "3", "2020-07-30", "9999-12-31"),
]
_FIELDS = ("date", "value", "realtime_start", "realtime_end")

SAMPLES = {
    "ons": (
        '"Title","Prices, all items"\n"CDID","ABCD"\n"Source dataset ID","MM23"\n"PreUnit",""\n'
        '"Unit","2015"\n"Release date","18-06-2026"\n"Next release","21 July 2026"\n'
        '"Important notes",\n"2019","1"\n"2020 Q1","2"\n"2020 JAN","3"\n"2020 FEB","4"\n',
        {"ABCD": {"2020-01": 3, "2020-02": 4}, "ABCD_Q": {"2020Q1": 2}, "ABCD_A": {"2019": 1}},
    ),
    "ons from a spreadsheet": (
        "Title;Prices\nCDID;ABCD\n2020 Q1;2\n01.01.2020;3\n01.02.2020;4,5\n",
        {"ABCD": {"2020-01": 3, "2020-02": 4.5}, "ABCD_Q": {"2020Q1": 2}},
    ),
    "eurostat from a spreadsheet": (
        "unit,geo\\time;2020;2021\nPC,NO;2.5 b;1,5\n",
        {"PC.NO": {"2020": 2.5, "2021": 1.5}},
    ),
    "ons bulk": (
        '"Title","One","Two"\n"CDID","AAAA","BB2B"\n"PreUnit","£",""\n"Unit","m","%"\n'
        '"Important Notes","Two\nlines",""\n"2019","","5"\n"2020 Q1","2",""\n',
        {"AAAA": {"2020Q1": 2}, "BB2B": {"2019": 5}},
    ),
    "boe": (
        '"Date","Rate, average      [a] [b]     IUMABCDE","Lending      LPMAB12"\n'
        '"31 Jan 00","2","7"\n"31 Dec 99","1","n/a"\n',
        {"IUMABCDE": {"1999-12": 1, "2000-01": 2}, "LPMAB12": {"2000-01": 7}},
    ),
    "boe with descriptions": (
        "SERIES,DESCRIPTION\nIUDABCD,A rate\n\nDATE,IUDABCD\n02 Jan 2020,1\n03 Jan 2020,2\n",
        {"IUDABCD": {"2020-01-02": 1, "2020-01-03": 2}},
    ),
    "boe in columns": (
        "DATE,SERIES,VALUE\n31 Mar 2020,LPQABCD,1\n30 Jun 2020,LPQABCD,2\n",
        {"LPQABCD": {"2020Q1": 1, "2020Q2": 2}},
    ),
    "fred": (
        "observation_date,GDPC1\n2020-01-01,1\n2020-04-01,2\n2020-07-01,.\n",
        {"GDPC1": {"2020Q1": 1, "2020Q2": 2}},
    ),
    "fred-md": (
        "sasdate,A,B\nTransform:,5,2\n1/1/2020,1,3\n2/1/2020,2,\n,,\n",
        {"A": {"2020-01": 1, "2020-02": 2}, "B": {"2020-01": 3}},
    ),
    "fred-qd": (
        "sasdate,A\nfactors,0\ntransform,6\n3/1/2020,1\n6/1/2020,2\n",
        {"A": {"2020Q1": 1, "2020Q2": 2}},
    ),
    "alfred": ("DATE,X_20200730,X_20200429\n2020-01-01,2,1\n2020-04-01,3,.\n", {"X": _PERIODS}),
    "alfred periods": (
        "period_start_date,X,realtime_start_date,realtime_end_date\n"
        + "\n".join(map(",".join, _REAL_TIME)).replace("9999-12-31", ""),
        {"X": _PERIODS},
    ),
    "alfred json": (
        json.dumps({"observations": [dict(zip(_FIELDS, row, strict=True)) for row in _REAL_TIME]}),
        {"data": _PERIODS},
    ),
    "philadelphia": (
        "DATE,M199M12,M100M1\n1999:10,1,2\n1999:11,#N/A,3\n",
        {"M1": {("1999-10", "1999-12"): 1, ("1999-10", "2000-01"): 2, ("1999-11", "2000-01"): 3}},
    ),
    "philadelphia, far apart": (
        "DATE,P65Q4,P66Q1,P24Q1\n1947:Q1,1,2,3\n",
        {"P": {("1947Q1", "1965Q4"): 1, ("1947Q1", "1966Q1"): 2, ("1947Q1", "2024Q1"): 3}},
    ),
    "ssb with codes": (
        '"Gruppe","Tid","ContentsCode","01234"\n"01","2020M01","Idx",1\n"01","2020M02","Idx",2\n'
        '"02","2020M01","Idx",3\n"02","2020M02","Idx",4\n',
        {"01": {"2020-01": 1, "2020-02": 2}, "02": {"2020-01": 3, "2020-02": 4}},
    ),
    "ssb by month and year, with its footer": (
        '"01234: Priser"\n\n"måned";"år";"KPI"\n"Årsgjennomsnitt";"2012";2\n"Januar";"2012";1\n'
        '"Februar";"2012";3\n\n"Kontakt:"\n"12345678"\n"Basisperiode:"\n"2015"\n',
        {"KPI": {"2012-01": 1, "2012-02": 3}, "KPI_A": {"2012": 2}},
    ),
    "sdmx with labels alone": (
        "DATAFLOW;unit;TIME_PERIOD;OBS_VALUE\nX;Base 2010: euro;2015;1.234\n"
        "X;Base 2010: krone;2015;2.345\n",
        {"Base 2010: euro": {"2015": 1.234}, "Base 2010: krone": {"2015": 2.345}},
    ),
    "ssb": (
        '"01234: Priser, etter alder og måned"\n\n"alder";"måned";"Pris"\n'
        '"15-74 år";"2020M01";1.234\n'
        '"15-74 år";"2020M02";1.250\n"0 år";"2020M01";..\n"0 år";"2020M02";3\n',
        {"15-74 år": {"2020-01": 1.234, "2020-02": 1.25}, "0 år": {"2020-02": 3}},
    ),
    "ssb across": (
        '"01234: Priser"\n\n"gruppe";"Indeks (2015=100) 2020K1";"Indeks (2015=100) 2020K2";'
        '"Vekst 2020K1";"Vekst 2020K2"\n"Mat";1;2;.;4\n"Klær";5;6;7;8\n',
        {
            "Indeks (2015=100): Mat": {"2020Q1": 1, "2020Q2": 2},
            "Vekst: Mat": {"2020Q2": 4},
            "Indeks (2015=100): Klær": {"2020Q1": 5, "2020Q2": 6},
            "Vekst: Klær": {"2020Q1": 7, "2020Q2": 8},
        },
    ),
    "json-stat 1": (
        json.dumps(
            {
                "dataset": {
                    "dimension": {"Area": _AREAS, "What": _ONE, "Tid": _QUARTERS}
                    | {"id": ["Area", "What", "Tid"], "size": [2, 1, 2], "role": {"time": ["Tid"]}},
                    "value": [1, 2, None, 4],
                }
            }
        ),
        _CUBE,
    ),
    "json-stat 2, sparse": (
        json.dumps(
            {
                "id": ["time", "Area", "What"],
                "size": [2, 2, 1],
                "dimension": {"Area": _AREAS, "What": _ONE, "time": _QUARTERS},
                "value": {"0": 1, "2": 2, "3": 4},
            }
        ),
        _CUBE,
    ),
    "sdmx 1": (
        "DATAFLOW,LAST UPDATE,freq,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        "ESTAT:X(1.0),01/02/24 23:00:00,Q,NO,2020-Q1,1,p\n"
        "ESTAT:X(1.0),01/02/24 23:00:00,A,NO,2020,2,\n",
        {"Q.NO": {"2020Q1": 1}, "A.NO": {"2020": 2}},
    ),
    "sdmx 2 with names": (
        "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ACTION,REF_AREA,Area,FREQ,Frequency,TIME_PERIOD,"
        "Time period,OBS_VALUE,Observation value\nDATAFLOW,A:B(1),Prices,I,USA,USA,M,Monthly,"
        "2020-02,,2,\nDATAFLOW,A:B(1),Prices,I,USA,USA,M,Monthly,2020-01,,1,\n",
        {"USA.M": {"2020-01": 1, "2020-02": 2}},
    ),
    "sdmx with both in a cell": (
        "DATAFLOW,FREQ: Frequency,AREA: Area,TIME_PERIOD: Time,OBS_VALUE\n"
        "A:B(1),Q: Quarterly,NO: Norway,2020-Q1: 2020 Q1,1\n",
        {"Q.NO": {"2020Q1": 1}},
    ),
    "norges bank": (
        "FREQ;Frekvens;BASE_CUR;Basisvaluta;DECIMALS;CALCULATED;UNIT_MULT;Multiplikator;COLLECTION;"
        "Innsamling;TIME_PERIOD;OBS_VALUE\n"
        "B;Virkedag;EUR;Euro;4;false;0;Enheter;C;Kl. 14;2020-01-02;9,84\n",
        {"B.EUR": {"2020-01-02": 9.84}},
    ),
    "ecb api": (
        "KEY,FREQ,TIME_PERIOD,OBS_VALUE,TITLE\nICP.M.U2.X,M,2020-01,1.4,Prices\n",
        {"ICP.M.U2.X": {"2020-01": 1.4}},
    ),
    "ecb portal": (
        '"DATE","TIME PERIOD","Prices (ICP.M.U2.X)","GDP (real) (MNA.Q.I9.Y)"\n'
        '"2020-02-29","2020Feb","1",""\n"2020-03-31","2020Mar","2","3"\n',
        {"ICP.M.U2.X": {"2020-02": 1, "2020-03": 2}, "MNA.Q.I9.Y": {"2020Q1": 3}},
    ),
    "eurostat": (
        "unit,geo\\time\t2020Q2 \t2020Q1 \nPC,NO\t2.5 bu\t1 \nPC,DE\t: c\t3 p\n",
        {"PC.NO": {"2020Q1": 1, "2020Q2": 2.5}, "PC.DE": {"2020Q1": 3}},
    ),
    "eurostat since 2023": (
        "freq,geo\\TIME_PERIOD\t2020 \t2020-01 \nA,NO\t1 e\t: \nM,NO\t: @C\t2 \n",
        {"A.NO": {"2020": 1}, "M.NO": {"2020-01": 2}},
    ),
    "eurostat with time down": (
        "unit,time\\geo\tNO \tDE \nPC,2021\t2 \t: \nPC,2020\t1 b\t3 \n",
        {"PC.NO": {"2020": 1, "2021": 2}, "PC.DE": {"2020": 3}},
    ),
}
