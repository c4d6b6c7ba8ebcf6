<?xml version="1.0" encoding="UTF-8"?>
<nesting>
  <problem>
    <boards><piece id="board" quantity="1"><component idPolygon="b" type="0" xOffset="0" yOffset="0"/></piece></boards>
    <lot>
      <piece id="wedge" quantity="2">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="w" type="0" xOffset="0" yOffset="0"/>
      </piece>
    </lot>
  </problem>
  <polygons>
    <polygon id="b"><lines>
      <segment x0="0" y0="0"/><segment x0="50" y0="0"/><segment x0="50" y0="4"/><segment x0=" 0.0" y0="4"/>
    </lines></polygon>
    <polygon id="w"><lines><segment x0="0" y0="0"/><segment x0="3" y0="0"/><segment x0="0" y0="4"/></lines></polygon>
  </polygons>
  <solutions>
    <solution><placement idPiece="wedge" angle="0" x="0" y="0"/><placement idPiece="wedge" angle="0" x="3" y="0"/></solution>
    <solution><placement idPiece="wedge" angle="0" x="0" y="0"/><placement idPiece="wedge" angle="180" x="3" y="4"/></solution>
  </solutions>
</nesting>
