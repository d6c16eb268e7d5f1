// Names of statements and functions, each group with the reason why it may be missing.
type Group = readonly [reason: string, names: string];

/** What a terminal or a server cannot mean. */
export const MEANINGLESS: readonly Group[] = [
  ["OCX controls exist only on Windows", "$ocxhandle"],
  ["it works on the repository of the Uniface IDE", "$ude"],
  ["it controls the Uniface debugger, and Goldform has none", "debug nodebug"],
  ["it calls a function written in C and linked into Uniface", "perform"],
];

export const NOT_BUILT: readonly Group[] = [
  [
    "server pages are not built yet",
    `webactivate webdefinitions webgen webget weblayout webload webmessage websave websetocc $web
    $webinfo $webrequesttype $webresponsetype $instancelayout`,
  ],
  ["it is from an older release, and no longer described", "$outer"],
  [
    "it is not built yet",
    `$about $abs $acos $applname $applproperties $appltitle $asin $atan $batch $bold $callup
    $cellinfo $char $check $clock $collhandle $columnsyntax $componentinfo $componentname
    $componentproperties $componenttype $concat $condition $cos $CurEntProperties $curhits $curkey
    $curline $curocc $curoccvideo $curword $dataerrorcontext $date $datim $dberror $dberrortext
    $dbocc $decode $def_charset $detachedinstances $direction $dirlist $disable $display
    $displaylength $e $editmode $empty $encode $entinfo $entityproperties $entname
    $equalStructRefs $error $exp $exp10 $expression $fact $fieldcheck $fielddbmod $fielddbvalue
    $fieldendmod $fieldhandle $fieldindb $fieldinfo $fieldmod $fieldname $fieldprofile
    $fieldproperties $fieldsyntax $fieldvalidation $fieldvalrep $fieldvideo $fileexists
    $fileproperties $foreign $format $formdb $formdbmod $formfocus $formmod $formmodality
    $formname $formtitle $frac $framedepth $gui $hide $hits $idpart $inlinemenu $instancechildren
    $instancedb $instancedbmod $instancehandle $instancemod $instancename $instanceparent
    $instancepath $instanceproperties $instances $instancevalidation $int $interactive $ioprint
    $italic $item $itemcount $itemnr $keyboard $keycheck $keyfields $keymod $keytype
    $keyvalidation $labelproperties $language $ldir $ldirlist $length $lfileexists
    $lfileproperties $lines $log $log10 $logical $lowercase $ltrim $modelname $msgdata $msgdst
    $msgid $msginfo $msgsrc $newstruct $next $nlscase $nlsformat $nlsinternaltime $nlslocale
    $nlslocalelist $nlssortorder $nlstimezone $nlstimezonelist $nmforms $number $occcheck $occcrc
    $occdbmod $occdel $occdepth $occhandle $occmod $occproperties $occstatus $occvalidation
    $oprsys $page $paintedfieldproperties $paintedocc $password $pi $power $previous $printing
    $proc_profiling $proc_tracing $proc_tracing_addition $procerror $procerrorcontext $processinfo
    $procReturnContext $prompt $properties $putmess $random $regex $relation $replace $result
    $rettype $rscan $rtrim $runmode $scan $selblk $selectlist $setting $signatureproperties $sin
    $sortlist $sortlistid $split $sqrt $status $storetype $string $stripattributes $subsetreturn
    $syntax $sys_charset $tan $text $textexist $totdbocc $totkeys $totlines $totocc $typed
    $underline $uppercase $user $uuid $valrep $valuepart $variation $windowproperties activate
    addmonths apexit apstart askmess callfieldtrigger clear close clrmess colorbox commit compare
    componentToStruct creocc curoccvideo delete deleteinstance deletesetting delitem dircreate
    dirdelete dirrename discard display displaylength edit eject entitycopy erase exit fieldsyntax
    fieldvideo filebox filecopy filedelete filedump fileload filemove filerename findkey flush
    getitem getlistitems help jsonToStruct ldircreate ldirdelete ldirrename length lfilecopy
    lfiledelete lfiledump lfileload lfilemove lfilerename lflush lock lookup lowercase macro
    message moveocc newinstance numgen numset open postmessage print printbreak proccompile
    pulldown putitem putlistitems putmess read reconnect refresh release reload remocc reset
    retrieve rollback run scan selectdb set setformfocus setocc show skip sleep sort spawn sql
    store stripattributes structToComponent structToJson structToXml throw uppercase validate
    validatefield validatekey validateocc write xmlload xmlsave xmlToStruct xmlvalidate`,
  ],
];
