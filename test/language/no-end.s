        AREA code, CODE
        BX lr ;= E12FFF1E ;! A1313W
