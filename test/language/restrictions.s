; options: -split_ldm -checkreglist -memaccess -L22 -noesc -apcs none -unsafe
        AREA    code, CODE
        STMIA   r0, {r1-r5}
        STMIA   r0, {r1-r6}             ;! A9215E
        LDMIA   r0, {r1-r4, pc}         ;! A9215E
        LDMIA   r0, {r2, r1}            ;! A9213W
        LDRH    r0, [r1]                ;! A9216E
        STRH    r0, [r1]                ;= E1C100B0
        CLZ     r0, r1                  ;= E16F0F11 ;! A1854W
fp      DCB     "\n"                    ;= 5C 6E
        END
