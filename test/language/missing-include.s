        GET     absent.inc              ;! A1023E absent.inc
        AREA    code, CODE
; The file may have defined these, so that they get no errors of their own.
        MOV     r0, #FROM_IT
        ITS_MACRO
        END
