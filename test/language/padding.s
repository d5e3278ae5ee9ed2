        AREA    code, CODE
        CODE16
        BX      lr
alone
word    DCD     1                       ;= 0000 00000001 ;! A1581W ALIGN
        BX      lr
        ALIGN                           ;= 0000
        DCD     word - alone            ;= 00000002
        DCB     1
        NOP                             ;= 00 46C0 ;! A1581W 1 byte
        ALIGN   8                       ;! A1479W ALIGN=3
        END
