        AREA    text, DATA
        GET     INCLUDE\Constants.INC
        INCLUDE include/constants.inc
        INCBIN  include/three.dat       ;= 72 61 77
        GBLA    n
        WHILE   n < INCLUDED
        IF      n = 0
        DCB     10                      ;= 0A
        ELIF    n = 1
        DCB     11                      ;= 0B
        ELSE
        DCB     12                      ;= 0C
        ENDIF
        DCB     n                       ;= 00 01 02
n       SETA    n + 1
        WEND
        [ {FALSE}
anything $at all "
        [ {TRUE}
        |
        ]
        |
        DCB     13                      ;= 0D
        ]
        WHILE   {FALSE}
        DCB     14                      ;= nothing
        WEND
        END
