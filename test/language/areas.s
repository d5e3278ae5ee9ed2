go                                      ;! A1355E AREA |.text|, CODE, READONLY
        BX      lr
        AREA    CODE, READONLY          ;! A9300W
        ENTRY
        ENTRY                           ;! A9308E
        AREA    a, CODE, DATA           ;! A9302E
        AREA    b, READONYL             ;! A9301E READONLY
        AREA    zeros, NOINIT, ALIGN =3
        SPACE   0xF0000000
        DCD     0
        DCD     1                       ;! A9304E
        ALIGN   3                       ;! A9307E
        AREA    c, CODE
        EXPORT  absent                  ;! A9101E
        FRAME   PUSH {r4}               ;! A9314E
f       PROC
g       PROC                            ;! A9315E
        FRAME   STATE RESTORE           ;! A9317E
        ENDP
        NOFP
        DCFS    1.0                     ;! A9218E
        END
