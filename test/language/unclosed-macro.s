        AREA    code, CODE
        B       later
        MACRO                           ;! A9011E MEND
        FORGOT
later   NOP
        END
