        AREA    code, CODE
MOV r0,#1                               ;! A9025E indent the instruction
        LIMIT EQU 9                     ;! A9026E column 1
        MVO     r0, #LIMIT              ;! A1163E 'MOV'
loop    B       lopo                    ;! A9101E 'loop'
        B       LOOP                    ;! A9101E case matters
        MOV     r0, #0x12345            ;! A1510E LDR r0,=0x12345
        CLZ     r0, r1                  ;! A1854E -cpu 5T
        MOV     r0, #(5U<<4)            ;! A9109E 'U'
        MOV     r0, #–1                 ;! A9006E an en dash
        DCB     “text”                  ;! A9006E curly
        MOV     r0, r1 // copy          ;! A9007E
        MOV     r0, #r1                 ;! A9125E
        MOV     r0, #loop               ;! A9105E ADR
        LDR     r0, #5                  ;! A9204E =
        ADD     r0, r1, r16             ;! A9101E
        FADDS   s0, s1, s2              ;! A1854E -fpu
        TBB     [r0, r1]                ;! A9210E THUMB
        MUL     r0, r0, r1              ;! A9205E
        LDR     r0, [r0], #4            ;! A9205E written back
        LDMIA   r0!, {r0, r1}           ;! A9206W
        BX                              ;! A9200E
here:   MOV     r0, r0                  ;! A9023W
        Nop                             ;! A9024W
NOP                                     ;! A9027W
loop    NOP                             ;! A9102E
        LDR     r0, =0x12345678         ;! A1284E LTORG after the BX on line 28
        BX      lr
        SPACE   5000
        END
