        AREA    code, CODE
first   ROUT
1       B       %1                      ;= EAFFFFFE
        B       %F1                     ;= EA000000
        B       %B1first                ;= EAFFFFFC
1first  B       %2                      ;= EAFFFFFF
2       B       %b01                    ;= EAFFFFFD

        MACRO
        INNER   $reference
2       B       $reference
        MEND
        MACRO
        OUTWARD $reference
        B       $reference
        MEND
        INNER   %BT2                    ;= EAFFFFFE
; A macro's labels are hidden from outside it, unless A asks for all levels.
        B       %B2                     ;= EAFFFFFC
        B       %BA2                    ;= EAFFFFFC
        OUTWARD %F3                     ;= EAFFFFFF
3       B       %F4                     ;! A9119E after this line
second  ROUT
4       B       %B3                     ;! A9119E before this line
        B       %4first                 ;! A9120E
        END
