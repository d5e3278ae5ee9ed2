; options: -unsafe
        AREA    values, DATA
        DCD     2 + 3 * 4, (2 + 3) * 4, 7 :MOD: 4, 7 % 4        ;= 0000000E 00000014 00000003 00000003
; Shifts bind tighter than +, and + no tighter than the bitwise operators.
        DCD     1 + 1 :SHL: 2, 1 << 2 + 1, 1 :OR: 2 :AND: 2     ;= 00000005 00000005 00000002
        DCD     6 & 3 + 1, 1 | 4 ^ 1, ~0, :NOT: 1               ;= 00000003 00000004 FFFFFFFF FFFFFFFE
        DCD     -2 / 2, -1 :SHR: 28, -1 >> 32, 1 :SHL: 32       ;= 7FFFFFFF 0000000F 00000000 00000000
        DCD     0xFFFFFFFF * 0xFFFFFFFF, 0x12345679 * 0x9ABCDEF1 ;= 00000001 D11E55E9
        DCD     1 :ROR: 1, 0x80000001 :rol: 4, 4 :OR 1          ;= 80000000 00000018 00000005
        DCD     :LOWER16: 0x12345678, :UPPER16: 0x12345678      ;= 00005678 00001234
        DCD     :RCONST: lr, :CC_ENCODING: "NE", :LEN: "four"   ;= 0000000E 10000000 00000004
        DCB     "abc" :LEFT: 2 :CC: ("xyz" :RIGHT: 1), :CHR: 33 ;= 61 62 7A 21
        DCB     :STR: 0xBEEF, :STR: (1 = 1), :REVERSE_CC: "HS"  ;= 30 30 30 30 42 45 45 46 54 43 43
        DCB     :UPPERCASE: "a1", :LOWERCASE: "B", "a" + 1      ;= 41 31 62 62
        ASSERT  -1 > 0 :LAND: "ab" < "b" :LAND: "ab" /= "abc"
        ASSERT  1 <> 2 && 1 >< 2 && 1 != 2 && 2 == 2 && 2 >= 2 && !(3 <= 2)
; The logical operators are one level, from left to right.
        ASSERT  :LNOT: ({TRUE} :LOR: {TRUE} :LAND: {FALSE})
        ASSERT  ({TRUE} :LEOR: {FALSE}) || {FALSE}
three   DCB     1, 2, 3
        DCB     ?three, ?later                                  ;= 03 05
later   SPACE   5
        ASSERT  :DEF: three :LAND: :LNOT: :DEF: absent :LAND: later > three
        END
