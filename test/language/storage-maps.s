        AREA    code, CODE
base    RN      r9
saved   RLIST   {r4-r6, lr}
system  CP      15
control CN      c1
        MAP     8, base
word    FIELD   4
half    #       2
        FIELD   2
        ASSERT  :BASE: half = 9 :LAND: :INDEX: @ = 16 :LAND: half - word = 4 :LAND: ?half = 2
        ^       0x100
plain   #       4
        LDR     r0, word                ;= E5990008
        STRH    r0, half + 2            ;= E1C900BE
        ADR     r1, half                ;= E289100C
        LDR     r0, ahead               ;= E51A0004
        MOV     r0, #plain              ;= E3A00F40
        STMFD   sp!, saved              ;= E92D4070
        MRC     system, 0, a2, control, c0 ;= EE111F10
        MOV     v1, ip                  ;= E1A0400C
        MAP     -4, sl
ahead   FIELD   4
; A label may have the name of a coprocessor or floating-point register.
d1      LDR     r0, d1                  ;= E51F0008
        END
