        AREA    numbers, DATA
        DCD     010, 0x1F, &ff, 2_1010, 8_17    ;= 0000000A 0000001F 000000FF 0000000A 0000000F
        DCD     4294967295, -1, 'A', '\n', '''  ;= FFFFFFFF FFFFFFFF 00000041 0000000A 00000027
        DCD     0x0000FFFFFFFF, -2147483648     ;= FFFFFFFF 80000000
        DCD     8_37777777777, -8 :SHR: 28      ;= FFFFFFFF 0000000F
        DCB     "a""b", "$$", "\t\x41\101\\"    ;= 61 22 62 24 09 41 41 5C
        DCB     ";", ';', 255, -128             ;= 3B 3B FF 80
        DCW     65535, -32768                   ;= FFFF 8000
        DCQ     0x123456789ABCDEF0, -2          ;= 9ABCDEF0 12345678 FFFFFFFE FFFFFFFF
        DCFS    1.0, -.5, 1E3, 0x7F800000       ;= 3F800000 BF000000 447A0000 7F800000
; This lies just above the midpoint of two singles. As a double it is the midpoint, which would round down.
        DCFS    1.00000005960464477539062500001 ;= 3F800001
        DCFD    1.5, 4.9406564584124654e-324    ;= 00000000 3FF80000 00000001 00000000
        DCFH    1.0, 65504                      ;= 3C00 7BFF
        =       1                               ;= 01
        DCWU    2                               ;= 0002
        DCDU    3                               ;= 00000003
        DCQU    4                               ;= 00000004 00000000
        DCFSU   2                               ;= 40000000
        &       5                               ;= 00 00000005 ;! A1581W 1 byte
        %       2                               ;= 00 00
        FILL    4, 0xABCD, 2                    ;= ABCD ABCD
        ALIGN   4, 3, 0xEE, 1                   ;= EE
        ALIGN                                   ;= 00
        END
