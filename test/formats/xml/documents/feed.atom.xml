<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="sv">
  <title type="text">Väder i Malmö</title>
  <id>urn:example:weather</id>
  <updated>2024-06-01T12:00:00Z</updated>
  <link href="https://example.com/"/>
  <link rel="self" href="https://example.com/atom"/>
  <entry>
    <title type="html">&lt;b&gt;20 &#176;C&lt;/b&gt;</title>
    <id>urn:example:weather:1</id>
    <updated>2024-06-01T08:30:00.250+02:00</updated>
    <link href="https://example.com/1"/>
    <author><name>Station 4</name></author>
  </entry>
</feed>
