        AREA code, CODE
        ADD x0, x1, x2 ;! A9220E AArch64
        STP x0, x1, [sp]
        RET
        END
