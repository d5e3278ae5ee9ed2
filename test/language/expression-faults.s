        AREA    values, DATA
        IMPORT  outside
        DCD     1 | 2 + 3               ;! A1466W group differently
        DCD     1 / 0                   ;! A9106E
        DCD     4294967296              ;! A9108E 32 bits
        DCD     -0x100000001            ;! A9108E 32 bits
        DCD     8_40000000000           ;! A9108E 32 bits
        DCD     0b101                   ;! A9107E 2_101
        DCD     2_12                    ;! A9107E base 2
        DCD     "ab" + 1                ;! A1586E a string and a number
        DCD     {TRUE}                  ;! A9105E a logical value
        DCD     outside * 2             ;! A1586E imported
        DCD     (1 + 2                  ;! A9100E ')'
        DCD     1 :SHLL: 2              ;! A9114E :SHL:
        DCD     {ENDAIN}                ;! A9115E {ENDIAN}
        DCD     1 2                     ;! A1137E '2'
        DCFS    1e39                    ;! A9118E too large
        DCW     65536                   ;! A9117E
        DCW     large                   ;! A9117E
        DCB     -129                    ;! A9117E
        DCB     "open                   ;! A9110E
        DCB     "abc" :LEFT: 4          ;! A9116E
        SPACE   large                   ;! A9103E not defined so far
large   EQU     70000
ping    EQU     pong + 1                ;! A9104E
pong    EQU     ping + 1
large   EQU     70000
large   EQU     70001                   ;! A9102E it was defined
alias   EQU     r4                      ;! A9125E RN
        EQU     1                       ;! A1159E
lost    EQU     nowhere                 ;! A9101E 'nowhere'
        ALIGN
        DCD     lost, nowhere, ping
        ASSERT  final = 0               ;! A9309E
        INFO    0, "size " :CC: :STR: final ;! A9312I size 00000007
        !       1, "stop"               ;! A9310E stop
        INFO    1, "careful", 1         ;! A9311W careful
final   EQU     7
        END
