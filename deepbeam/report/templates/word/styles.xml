<!-- The content of word/styles.xml: the look of a Word package. Word insists on the order of the settings. -->
<w:docDefaults>
  <w:rPrDefault><w:rPr><w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/><w:sz w:val="20"/><w:szCs w:val="20"/></w:rPr></w:rPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>
  <w:pPr><w:widowControl/><w:spacing w:before="60" w:after="80"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Title"><w:name w:val="Title"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:spacing w:before="0" w:after="120"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:b/><w:bCs/><w:sz w:val="32"/><w:szCs w:val="32"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:pBdr><w:bottom w:val="single" w:sz="8" w:space="3" w:color="1C2733"/></w:pBdr><w:spacing w:before="280" w:after="140"/><w:outlineLvl w:val="0"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:b/><w:bCs/><w:sz w:val="24"/><w:szCs w:val="24"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Heading2"><w:name w:val="heading 2"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:spacing w:before="240" w:after="100"/><w:outlineLvl w:val="1"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:b/><w:bCs/><w:sz w:val="21"/><w:szCs w:val="21"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Heading3"><w:name w:val="heading 3"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:spacing w:before="200" w:after="80"/><w:outlineLvl w:val="2"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:b/><w:bCs/><w:sz w:val="19"/><w:szCs w:val="19"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Label"><w:name w:val="Label"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="60"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:b/><w:bCs/><w:sz w:val="17"/><w:szCs w:val="17"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Aside"><w:name w:val="Aside"/><w:basedOn w:val="Normal"/>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="ListBullet"><w:name w:val="List Bullet"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:spacing w:before="0" w:after="40"/></w:pPr>
  <w:rPr><w:sz w:val="19"/><w:szCs w:val="19"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Listing"><w:name w:val="Listing"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:shd w:val="clear" w:color="auto" w:fill="F6F6F6"/><w:spacing w:before="0" w:after="0"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/><w:noProof/><w:sz w:val="16"/><w:szCs w:val="16"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Figure"><w:name w:val="Figure"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="80" w:after="80"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Gap"><w:name w:val="Gap"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/></w:pPr></w:style>

<!-- A step and its equations keep with the next paragraph, up to its end, so no page breaks within it. -->
<w:style w:type="paragraph" w:styleId="Step"><w:name w:val="Step"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:keepLines/><w:pBdr><w:top w:val="single" w:sz="2" w:space="4" w:color="D7D7D7"/></w:pBdr><w:spacing w:before="0" w:after="40"/><w:ind w:left="454" w:hanging="454"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="Equation"><w:name w:val="Equation"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:spacing w:before="40" w:after="40"/><w:ind w:left="454"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="StepEnd"><w:name w:val="Step End"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="0" w:after="0" w:line="60" w:lineRule="exact"/></w:pPr></w:style>
<w:style w:type="character" w:styleId="Source"><w:name w:val="Source"/>
  <w:rPr><w:color w:val="56657A"/><w:sz w:val="17"/><w:szCs w:val="17"/></w:rPr></w:style>

<!-- The tones of a verdict. -->
<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/>
  <w:rPr><w:b/><w:bCs/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Pass"><w:name w:val="Pass"/>
  <w:rPr><w:b/><w:bCs/><w:color w:val="17633A"/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Incomplete"><w:name w:val="Incomplete"/>
  <w:rPr><w:b/><w:bCs/><w:color w:val="8A5200"/></w:rPr></w:style>
<w:style w:type="character" w:styleId="Fail"><w:name w:val="Fail"/>
  <w:rPr><w:b/><w:bCs/><w:color w:val="A3271F"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Banner"><w:name w:val="Banner"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:keepNext/><w:keepLines/><w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="56657A"/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="F4F6F7"/><w:spacing w:before="40" w:after="40"/><w:ind w:left="180"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="PassBanner"><w:name w:val="Pass Banner"/><w:basedOn w:val="Banner"/>
  <w:pPr><w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="17633A"/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="EDF7F0"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="IncompleteBanner"><w:name w:val="Incomplete Banner"/><w:basedOn w:val="Banner"/>
  <w:pPr><w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="8A5200"/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="FBF4E6"/></w:pPr></w:style>
<w:style w:type="paragraph" w:styleId="FailBanner"><w:name w:val="Fail Banner"/><w:basedOn w:val="Banner"/>
  <w:pPr><w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="A3271F"/></w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="FCEFEE"/></w:pPr></w:style>

<!-- Tables. word.py reckons the widths of their columns from the sizes of Cell and DenseCell. -->
<w:style w:type="paragraph" w:styleId="Cell"><w:name w:val="Cell"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="30" w:after="30"/></w:pPr>
  <w:rPr><w:sz w:val="17"/><w:szCs w:val="17"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="DenseCell"><w:name w:val="Dense Cell"/><w:basedOn w:val="Cell"/>
  <w:rPr><w:sz w:val="14"/><w:szCs w:val="14"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="FieldLabel"><w:name w:val="Field Label"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="30" w:after="0"/></w:pPr>
  <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:caps/><w:color w:val="56657A"/><w:sz w:val="11"/><w:szCs w:val="11"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Field"><w:name w:val="Field"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:spacing w:before="10" w:after="20"/></w:pPr>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr></w:style>
<w:style w:type="table" w:styleId="Listed"><w:name w:val="Listed"/>
  <w:tblPr><w:tblBorders>
    <w:top w:val="single" w:sz="6" w:space="0" w:color="1C2733"/><w:bottom w:val="single" w:sz="6" w:space="0" w:color="1C2733"/>
    <w:insideH w:val="single" w:sz="2" w:space="0" w:color="CDCDCD"/></w:tblBorders>
    <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>
<w:style w:type="table" w:styleId="TitleBlock"><w:name w:val="Title Block"/>
  <w:tblPr><w:tblBorders>
    <w:top w:val="single" w:sz="4" w:space="0" w:color="1C2733"/><w:left w:val="single" w:sz="4" w:space="0" w:color="1C2733"/>
    <w:bottom w:val="single" w:sz="4" w:space="0" w:color="1C2733"/><w:right w:val="single" w:sz="4" w:space="0" w:color="1C2733"/>
    <w:insideH w:val="single" w:sz="4" w:space="0" w:color="1C2733"/><w:insideV w:val="single" w:sz="4" w:space="0" w:color="1C2733"/></w:tblBorders>
    <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>
