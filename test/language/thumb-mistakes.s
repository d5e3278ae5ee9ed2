; options: --cpu=Cortex-M3
        AREA    code, CODE
        ITT     EQ
        IT      NE                      ;! A1603E the block begins
        IT      EQ
        MOVNE   r0, #1                  ;! A1619E
        ITT     EQ
        BXEQ    lr                      ;! A1603E
        MOVEQ   r0, #1
        AND     r0, #0x12345            ;! A1871E
        BEQ     far                     ;! A9208E .W
        BEQ.W   far
        CBZ     r0, far                 ;! A9208E
        MOVS    r0, #LARGE              ;! A9117E .W
        ADD.N   r0, r1, #100            ;! A9211E
        SMULBB  r0, r1, r2              ;! A1854E DSP
        SPACE   300
far     ITE     GT                      ;! A9219E lacks 1
        MOVGT   r0, #1
LARGE   EQU     0x100
        END
