; options: --apcs=interwork
        AREA    code, CODE
        MOV     r0, #0x4C000000         ;= E3A00313
        PUSH    {lr}                    ;= E52DE004
        STMFD   sp!, {lr}               ;= E92D4000
; RealView 4.0 gives each half its smallest rotation.
        ADRL    r0, table               ;= E28F0C01 E28000E0
        SPACE   0x1E0
table
        END
