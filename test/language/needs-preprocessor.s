        AREA code, CODE
#ifdef FAST ;! A9005E --cpreproc
        NOP
#endif
        END
