<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="max.lp"
   objectiveValue="24"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   writeLevel="1"/>
 <linearConstraints>
  <constraint name="cap" index="0" status="LL" slack="0" dual="3"/>
  <constraint name="need" index="1" status="LL" slack="0" dual="-2"/>
  <constraint name="link" index="2" status="LL" slack="0" dual="-1"/>
  <constraint name="spare" index="3" status="BS" slack="29" dual="0"/>
 </linearConstraints>
 <variables>
  <variable name="a" index="0" status="UL" value="4" reducedCost="2"/>
  <variable name="b" index="1" status="BS" value="4" reducedCost="-0"/>
  <variable name="c" index="2" status="BS" value="5" reducedCost="-0"/>
  <variable name="d" index="3" status="LL" value="2" reducedCost="-2"/>
  <variable name="e" index="4" status="LL" value="0" reducedCost="-2.5"/>
  <variable name="g" index="5" status="BS" value="2" reducedCost="-0"/>
  <variable name="h" index="6" status="LL" value="-3" reducedCost="-1"/>
 </variables>
</CPLEXSolution>
