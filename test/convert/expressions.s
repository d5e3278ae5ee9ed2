; Values that GNU's precedence, or its 64 signed bits, would change.
ONE     EQU     1
TOP     EQU     0x80000000
MINUS   EQU     -8
        GBLA    counter
        GBLL    flag
counter SETA    010
flag    SETL    counter > 9
        AREA    values, DATA
start   DCD     ONE + 2 :AND: 6, ONE :OR: 2 + 1, 6 - ONE :EOR: 3, ONE << 2 + 1, 2 * 3 << ONE * 2
        DCD     MINUS / 2, MINUS :MOD: 5, MINUS >> 28, TOP >> 31, (TOP << 1) >> 1, TOP * 2 / 4
        DCD     ONE :ROR: 1, TOP :ROL: 4, MINUS :ROR: ONE, :NOT: ONE >> 4, ONE << 40, ONE << 70
        DCD     &FF, 2_101, 8_17, 'a', ';', '\'', "z" + 1, counter, LATER / 2, LATER >> 4
        DCD     end - start, (end - start) / 4, ?start, :LEN: "four", :INDEX: offset
        DCW     MINUS, 0xFFFF, 0xFFFFFFFF
        DCB     "a;b@c", 0, "tab\there", 13, 10, "/* \"q\" */ // \\", "??/", "é", 255, -1
        DCB     :STR: counter, :CHR: 65 :CC: "B"
        DCQ     0x123456789ABCDEF0, -1, 5, TOP, MINUS
        DCFS    1.5, -0.1, 1e10, 3, 0x7F800000, 1.00000005960464477539062501, 1e-40
        DCFD    0.1, -2.5E-3, 1.7976931348623157e308
        DCFH    0.5
        DCB     1
        DCDU    7
        DCWU    8
        FILL    6, 0x1234, 2
        FILL    3, 9
        SPACE   ONE * 3
        ALIGN   4, 3
        DCB     2
        ALIGN   4, 0, 0xEE, 1
        IF      MINUS > 0 :LAND: flag = {TRUE} :LEOR: :DEF: absent
        DCD     1
        ELIF    :DEF: ONE :LAND: :LNOT: flag
        DCD     2
        ELSE
        DCD     3
        ENDIF
        IF      {ENDIAN} = "big"
        DCD     4
        ELIF    :DEF: ONE
        DCD     5
        ENDIF
        ASSERT  MINUS > TOP
        ASSERT  end - start > 16
end
LATER   EQU     -16
        MAP     8, r9
        FIELD   4
offset  FIELD   4
        END
