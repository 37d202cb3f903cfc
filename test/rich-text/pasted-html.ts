// Written in the style of each program's output, not captured from it.
export const PASTES = [
  [
    "Word",
    `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta charset=utf-8><title>Notes</title>
<!--[if gte mso 9]><xml><w:WordDocument><w:View>Normal</w:View></w:WordDocument></xml><![endif]-->
<style><!-- p.MsoNormal {margin:0cm;} --></style></head>
<body lang=EN-US>
<!--StartFragment-->
<p class=MsoNormal><a name="_Hlk1"></a><b style='mso-bidi-font-weight:normal'>Before</b> you
<i>start</i>:<o:p></o:p></p>

<p class=MsoListParagraphCxSpFirst style='text-indent:-18.0pt;mso-list:l0 level1 lfo1'><![if !supportLists]><span
style='mso-fareast-font-family:Calibri'><span style='mso-list:Ignore'>1.<span
style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;&nbsp; </span></span></span><![endif]>Unpack<o:p></o:p></p>

<p class=MsoListParagraphCxSpMiddle style='mso-list:l0 level2 lfo1'><!--[if !supportLists]--><span
style='font-family:"Courier New"'>o<span>&nbsp;&nbsp; </span></span><!--[endif]-->Keep the box<o:p></o:p></p>

<p class=MsoListParagraphCxSpLast style='mso-list:l0 level1 lfo1'><![if !supportLists]><span>2.&nbsp; </span><![endif]>Read <a
href="https://example.com/guide">the guide</a><o:p></o:p></p>

<p class=MsoListParagraph style='mso-list:l1 level1 lfo2'><span style='mso-list:Ignore'>·&nbsp; </span>Done</p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
<!--EndFragment-->
</body></html>`,
    '<p><b>Before</b> you <i>start</i>:</p><ol><li>Unpack<ul><li>Keep the box</li></ul></li><li>Read <a href="https://example.com/guide">the guide</a></li></ol><ul><li>Done</li></ul>',
  ],
  [
    "Google Docs",
    '<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><p dir="ltr" style="line-height:1.38"><span style="font-weight:400;font-style:normal;text-decoration:none;white-space:pre-wrap">Plain, </span><span style="font-weight:700">bold</span><span style="font-weight:400"> and </span><span style="font-weight:400;font-style:italic">italic</span></p><ul><li dir="ltr" aria-level="1"><p role="presentation"><a href="https://example.com/" style="text-decoration:none"><span style="color:#1155cc;text-decoration:underline">Link</span></a></p></li><ul><li aria-level="2"><p><span>Inner</span></p></li></ul></ul></b><br class="Apple-interchange-newline">',
    '<p>Plain, <b>bold</b> and <i>italic</i></p><ul><li><a href="https://example.com/">Link</a><ul><li>Inner</li></ul></li></ul>',
  ],
  [
    "a Google Docs export",
    '<html><head><style>.c0{font-weight:700}.c1{color:#000;font-style:italic}</style></head><body><p class="c2"><span class="c0">a</span><span class="c3 c1">b</span></p></body></html>',
    "<p><b>a</b><i>b</i></p>",
  ],
  [
    "Gmail",
    '<div dir="ltr">Hi <b>Ana</b> <img alt="🙂" src="cid:1"><div><br></div><div><font color="#f00">Thanks</font></div><div class="gmail_quote"><blockquote>Earlier<br>mail</blockquote></div></div>',
    "<p>Hi <b>Ana</b> 🙂</p><p><br></p><p>Thanks</p><p>Earlier<br>mail</p>",
  ],
  [
    "Outlook",
    `<div style="display:none">Preview</div><div class=WordSection1>\r\n<ol start=1 type=1>\r\n <li class=MsoListParagraph style='mso-list:l0 level1 lfo1'>One<o:p></o:p></li>\r\n</ol>\r\n<table><tr><td><strong>Ana</strong></td><td><a href="tel:+123">Call</a></td></tr></table></div>`,
    '<ol><li>One</li></ol><p><b>Ana</b> | <a href="tel:+123">Call</a></p>',
  ],
  [
    "Apple Mail",
    '<body style="word-wrap: break-word;"><div>See<span class="Apple-converted-space"> </span><i>this</i></div><ul class="MailOutline"><li>One</li></ul><blockquote type="cite"><div>Quoted</div></blockquote></body>',
    "<p>See <i>this</i></p><ul><li>One</li></ul><p>Quoted</p>",
  ],
];
