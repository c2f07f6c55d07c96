<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version2" fbc:required="false">
  <model id="cell" fbc:strict="true">
    <notes><body xmlns="http://www.w3.org/1999/xhtml"><p style="font-family: 'Helvetica Neue', Arial">A toy, 1, 2</p></body></notes>
    <fbc:listOfObjectives fbc:activeObjective="growth">
      <fbc:objective fbc:id="growth" fbc:type="maximize">
        <fbc:listOfFluxObjectives>
          <fbc:fluxObjective fbc:reaction="R_grow" fbc:coefficient="2"/>
        </fbc:listOfFluxObjectives>
      </fbc:objective>
    </fbc:listOfObjectives>
    <listOfSpecies>
      <species id="M_food" compartment="e" boundaryCondition="true"/>
      <species id="M_a" compartment="c" boundaryCondition="false"/>
      <species id="M_b" compartment="c" boundaryCondition="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="zero" value="0" constant="true"/>
      <parameter id="uptake" value="10.5" constant="true"/>
      <parameter id="low" value="-INF" constant="true"/>
      <parameter id="high" value="INF" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="R_eat" reversible="false" fbc:lowerFluxBound="zero" fbc:upperFluxBound="uptake">
        <listOfReactants><speciesReference species="M_food" stoichiometry="1"/></listOfReactants>
        <listOfProducts><speciesReference species="M_a" stoichiometry="1"/></listOfProducts>
      </reaction>
      <reaction id="R_turn" reversible="true" fbc:lowerFluxBound="low" fbc:upperFluxBound="high">
        <listOfReactants><speciesReference species="M_a" stoichiometry="3"/></listOfReactants>
        <listOfProducts>
          <speciesReference species="M_a" stoichiometry="1"/>
          <speciesReference species="M_b" stoichiometry="0.1"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_grow" reversible="false" fbc:lowerFluxBound="zero" fbc:upperFluxBound="high">
        <listOfReactants><speciesReference species="M_b" stoichiometry="4"/></listOfReactants>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
