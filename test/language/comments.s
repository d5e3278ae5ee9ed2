; armasm 5's listings show both rules: a star in column 1 starts a comment, and a backslash continues one.
        AREA    text, DATA
*** $nothing "open
*/
        DCB     2                       ;= 02
; a row of dashes ----\
; hides nothing
        DCB     3                       ;= 03
        IF      {FALSE}
* ENDIF
        DCB     4
        ENDIF
        MACRO
* what it does
        FIVE
* MEND
        DCB     5 ; and no more\
;
        MEND
        FIVE                            ;= 05
        IF      2 - 1                   ;! A9126W <> 0
        DCB     6                       ;= 06
        ENDIF
        IF      0                       ;! A9126W
        DCB     7
        ENDIF
        END
