        AREA    code, CODE
/* A C comment                          ;! A9007E
 * is one mistake,
   however long. */
        again                           ;! A1163E column 1
        B       again
        MOV     r0 r1                   ;! A1137E comma
        LDR     r10 =10                 ;! A1137E comma
        MOV     r0, =5                  ;! A9200E LDR with =
        LDRB    r0, =5                  ;! A9200E a plain LDR
        STR     r0, =0x4000             ;! A9200E store through
        MOV     r16, #1                 ;! A9200E no r16
        .word   5                       ;! A1163E DCD
        DB      5                       ;! A1163E DCB
        IF      {TRUE}
        ELSEIF  {TRUE}                  ;! A1163E ELIF
        ELSE IF {TRUE}                  ;! A1137E ELIF
        ENDIF
        END
