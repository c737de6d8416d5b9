<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet type="text/xsl" href="feed.xsl"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Café &amp; Crème</title>
    <link>https://example.com/</link>
    <atom:link href="https://example.com/feed?a=1&amp;b=2" rel="self"/>
    <ttl>60</ttl>
    <item>
      <title>1984</title>
      <description><![CDATA[<p>“Beans” for €5,
or less</p>]]></description>
      <dc:creator>The roastery</dc:creator>
      <category>beans</category>
      <pubDate>Sat, 01 Jun 2024 14:00:00 +0200</pubDate>
      <!-- The id is not a link. -->
      <guid isPermaLink="false">007</guid>
      <category>prices</category>
      <enclosure url="https://example.com/1.mp3" length="12216320" type="audio/mpeg"/>
    </item>
    <item>
      <title>Closed on Monday</title>
      <pubDate>Mon, 3 Jun 2024 08:00:00 GMT</pubDate>
      <guid>https://example.com/2</guid>
    </item>
  </channel>
</rss>
