        AREA    text, DATA
        ENDIF                           ;! A9012E no IF
        WEND                            ;! A9012E no WHILE
        MEND                            ;! A9012E no MACRO
        MEXIT                           ;! A9014E
        LCLA    local                   ;! A9014E
unknown SETA    1                       ;! A9122E GBLA unknown
unknown SETS    "text"                  ;! A9123E
        DCB     $nobody                 ;! A9018E
        MACRO
        PAIR    $a, $b
        IF      $a = 1                  ;! A9011E in macro PAIR
        MEND
        PAIR    1
        PAIR    1, 2, 3                 ;! A9017E takes 2
        MACRO
        PAIR                            ;! A9016E
        MEND
        IF      {TRUE}
        ELSE
        ELSE                            ;! A9013E
        ENDIF
        IF      "1"                     ;! A9105E logical
        ENDIF
        WHILE   {TRUE}                  ;! A9011E WEND
        END
