%%
s: "</script>" s | "=1+1" | "<!--<script>" | "a|b,\"c\"\\" | "<img src=x onerror=alert(1)>" | s s;
