<?xml version="1.0" encoding="UTF-8"?>
<timing>
  <hour>3</hour>
  <minute>12</minute><second>22</second><second>43</second>
  <minute>20</minute><second>1</second>
  <hour>4</hour>
  <minute>0</minute><second>59</second>
</timing>
