; The words are those that ADS 1.2 was seen to give.
        AREA    code, CODE
        MOV     r0, #0x4C000000         ;= E3A0044C
        STMFD   sp!, {r0}               ;= E92D0001
        NOP                             ;= E1A00000
        ADRL    r0, . + 8 + 0x12C       ;= E28F0C01 E2800F0B
        ADRL    r0, . + 8 + 0x430       ;= E28F0B01 E2800E03
        STREQB  r1, [r2]                ;= 05C21000
        STRBEQ  r1, [r2]                ;= 05C21000
        CODE16
        MOV     r0, r1                  ;= 1C08
        ADD     r0, r1                  ;= 1840
        LDR     r0, =5                  ;= 2005
        LDR     r0, =small              ;= 2006
        LTORG                           ;= 00000000
small   EQU     6
        END
