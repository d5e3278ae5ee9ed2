        AREA    code, CODE
        LDR     r0, =0x12345678         ;= E59F0010
        LDR     r1, =later              ;= E59F1010
        LDR     r2, =later              ;= E59F200C
        LDR     r3, =0x12345678         ;= E59F3004
        LDR     r4, =0xFFFFFF00         ;= E3E040FF
        LDR     r5, =0x11111111         ;= E59F5008
; Each use of a later value keeps a slot, as in armasm.
        LTORG                           ;= 12345678 0BADCAFE 00000000 11111111
        LDR     r0, =0x12345678         ;= E51F0018
        LDR     r0, =0x22222222         ;= E51F0004
        AREA    other, CODE             ;= 22222222
        LDR     r0, =0x12345678         ;= E51F0004
later   EQU     0x0BADCAFE
        END                             ;= 12345678
