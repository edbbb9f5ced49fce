/** The look of the pages that need no script. They must read well without it too. */
export const PLAIN_STYLE = `
:root{color-scheme:light dark;--text:#1b2230;--quiet:#566074;--line:#dde1e8;--wash:#f5f6f8;--page:#fff;--link:#2452c9;--fail:#be2230;--pass:#16733e;--warn:#855700}
@media screen and (prefers-color-scheme:dark){:root{--text:#e4e8f0;--quiet:#9ea8ba;--line:#2d3441;--wash:#1d222b;--page:#14181f;--link:#8fb0ff;--fail:#ff8f94;--pass:#63d08f;--warn:#e9bb55}}
body{max-width:60rem;margin:0 auto;padding:1.5rem 1rem 3rem;background:var(--page);color:var(--text);font:15px/1.5 -apple-system,BlinkMacSystemFont,"Segoe UI",Inter,Roboto,system-ui,sans-serif;overflow-wrap:anywhere}
h1,h2,h3,h4,b{font-weight:600}
h2+hr{display:none}
h1{font-size:1.6rem;margin:.5rem 0}
h2{font-size:1.2rem;margin:2rem 0 .5rem}
h3{font-size:1.05rem;margin:1rem 0 .25rem}
h4{font-size:1rem;margin:1rem 0 .25rem}
p,ul,pre,table,figure{margin:.5rem 0}
ul{padding-left:1.25rem}
li ul,li p,li pre{margin:.125rem 0}
hr{border:0;border-top:1px solid var(--line);margin:1.5rem 0}
a{color:var(--link)}
small,figcaption{color:var(--quiet);font-size:.85rem}
pre,code{font:.85rem/1.5 ui-monospace,SFMono-Regular,Menlo,Consolas,"Liberation Mono",monospace;white-space:pre-wrap}
pre{padding:.5rem .75rem;border-radius:6px;background:var(--wash)}
table{border-collapse:collapse;border:0}
th,td{border:0;border-bottom:1px solid var(--line);padding:.25rem 1rem .25rem 0;text-align:left;vertical-align:top}
th,td:first-child{overflow-wrap:break-word}
th{color:var(--quiet);font-weight:500}
td pre{margin:0;padding:.125rem 0;background:none}
img{max-width:100%}
figure img{border:1px solid var(--line);border-radius:6px;box-sizing:border-box}
blockquote{margin:1rem 0;padding:.25rem 1rem;border-left:3px solid var(--line);color:var(--quiet)}
.steps{list-style:none;padding-left:0}
.steps .steps{padding-left:1rem;border-left:1px solid var(--line);margin-left:.375rem}
.fail{color:var(--fail)}.pass{color:var(--pass)}.warn{color:var(--warn)}.skip{color:var(--quiet)}
`;
