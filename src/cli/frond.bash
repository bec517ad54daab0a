# bash completion for frond

_frond() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words= files=
    # bash breaks --option=value at the '='.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $option in
    -f | --format) words='ansi text png svg pfm csv ifs sixel kitty gif y4m' ;;
    --animate) words='dive morph grow stages turn loop' ;;
    --to) words=$(frond --list 2>/dev/null | cut -f1) files=yes ;;
    --palette) words='forest ember ocean orchid bracken silver' files=$word ;;
    --background) words='white black transparent default' ;;
    --color-by) words='density map' ;;
    --glyphs) words='half quadrant braille ascii sextant' ;;
    --colors) words='256 16 8 none 24bit' ;;
    --pixels) words='kitty sixel' ;;
    -o | --output | --trace) files=yes ;;
    --columns) words='a,b,c,d,e,f,p a,b,e,c,d,f,p r,s,theta,phi,e,f' ;;
    -e | --entry | -s | --size | --center | --span | --zoom | --turn | --maps | --effort | --crop) ;;
    -n | --points | --grow | --stage | --frames | --fps | --iterations | --seed | --threads) ;;
    *)
        if [[ $word == -* ]]; then
            words='--entry --columns --list --info --trace --maps --effort --crop --output --format
                --size --center --span --zoom --turn --points --grow --stage --animate --to --frames
                --fps --bounce --iterations --seed --threads --palette --background --color-by
                --glyphs --colors --sharp --no-sharp --pixels --no-mouse --resume --help --version'
        else
            words=$(frond --list 2>/dev/null | cut -f1) files=yes
        fi
        ;;
    esac

    COMPREPLY=()
    local match
    while IFS= read -r match; do
        COMPREPLY+=("$match")
    done < <(compgen -W "$words" -- "$word"; [[ -z $files ]] || compgen -f -- "$word")
}

complete -o filenames -F _frond frond
