; options: --apcs=interwork
        AREA    code, CODE
        MOV     r0, #0x4C000000         ;= E3A00313
        PUSH    {lr}                    ;= E52DE004
        STMFD   sp!, {lr}               ;= E92D4000
        END
