<?xml version="1.0" encoding="UTF-8"?>
<!-- A small video decoder. Two cores transform blocks, and parsing may run two frames ahead. -->
<sdf3 type="csdf" version="1.0">
  <applicationGraph name="decoder">
    <csdf name="decoder" type="decoder">
      <actor name="parse" type="parse">
        <port name="reference_in" type="in" rate="1"/>
        <port name="parser_in" type="in" rate="1"/>
        <port name="blocks_out" type="out" rate="4"/>
        <port name="parser_out" type="out" rate="1"/>
      </actor>
      <actor name="transform" type="transform">
        <port name="blocks_in" type="in" rate="1"/>
        <port name="cores_in" type="in" rate="1"/>
        <port name="pixels_out" type="out" rate="1"/>
        <port name="cores_out" type="out" rate="1"/>
      </actor>
      <actor name="predict" type="predict">
        <port name="pixels_in" type="in" rate="3,1"/>
        <port name="predictor_in" type="in" rate="1"/>
        <port name="frames_out" type="out" rate="0,1"/>
        <port name="reference_out" type="out" rate="0,1"/>
        <port name="predictor_out" type="out" rate="1"/>
      </actor>
      <actor name="show" type="show">
        <port name="frames_in" type="in" rate="1"/>
      </actor>
      <channel name="blocks" srcActor="parse" srcPort="blocks_out" dstActor="transform" dstPort="blocks_in"/>
      <channel name="pixels" srcActor="transform" srcPort="pixels_out" dstActor="predict" dstPort="pixels_in"/>
      <channel name="frames" srcActor="predict" srcPort="frames_out" dstActor="show" dstPort="frames_in"/>
      <channel name="reference" srcActor="predict" srcPort="reference_out" dstActor="parse" dstPort="reference_in" initialTokens="2"/>
      <channel name="parser" srcActor="parse" srcPort="parser_out" dstActor="parse" dstPort="parser_in" initialTokens="1"/>
      <channel name="predictor" srcActor="predict" srcPort="predictor_out" dstActor="predict" dstPort="predictor_in" initialTokens="1"/>
      <channel name="cores" srcActor="transform" srcPort="cores_out" dstActor="transform" dstPort="cores_in" initialTokens="2"/>
    </csdf>
    <csdfProperties>
      <actorProperties actor="parse">
        <processor type="cpu" default="true"><executionTime time="14"/></processor>
      </actorProperties>
      <actorProperties actor="transform">
        <processor type="cpu" default="true"><executionTime time="9"/></processor>
      </actorProperties>
      <actorProperties actor="predict">
        <processor type="cpu" default="true"><executionTime time="12,5"/></processor>
      </actorProperties>
      <actorProperties actor="show">
        <processor type="cpu" default="true"><executionTime time="20"/></processor>
      </actorProperties>
    </csdfProperties>
  </applicationGraph>
</sdf3>
