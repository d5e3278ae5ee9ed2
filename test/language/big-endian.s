; options: -bigend
        AREA    code, CODE
        MOV     r0, #1                  ;= E3A00001
        DCW     0x1234, 0               ;= 12 34 00 00
        DCQ     0x0102030405060708      ;= 01 02 03 04 05 06 07 08
        DCFD    1.5                     ;= 3F F8 00 00 00 00 00 00
        CODE16
here    BL      here                    ;= F7 FF FF FE
        END
