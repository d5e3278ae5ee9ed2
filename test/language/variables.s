; options: --pd "GIVEN SETA 6 * 7" -pd 'WORD sets "hi"' -PD "FLAG SETL {TRUE}" --pd "GIVEN SETA 40"
        AREA    text, DATA
        GBLA    count
        GBLL    flag
        GBLS    name
        ASSERT  count = 0 :LAND: :LNOT: flag :LAND: name = "" :LAND: FLAG
        DCB     GIVEN, WORD             ;= 28 68 69
count   SETA    0x2A
name    SETS    "x"
        DCB     "$count$flag$name.y$$"  ;= 30 30 30 30 30 30 32 41 46 78 79 24
tag$name.z EQU  5
|tag$name| EQU  6
        DCB     tagxz, |tag$name|       ;= 05 06
; A waiting value keeps what the variable was then.
        DCB     later + count           ;= 2B
count   SETA    0
later   EQU     1
name    SETS    "DCB 9"
        $name                           ;= 09
        DCB     1, \
                2
        DCB     "costs $5 or $more"     ;= 63 6F 73 74 73 20 24 35 20 6F 72 20 24 6D 6F 72 65
        END
