artistes:
  - name: "Kite & Elm"
    tunes:
      - "https://www.youtube.com/watch?v=releaseSong"
  - name: "Stand-in Band"
    tunes:
      - "https://www.youtube.com/watch?v=followed001"
      - "https://www.youtube.com/watch?v=followed002"
  - name: "Followed"
    playlists:
      - "https://www.youtube.com/playlist?list=PLfollowed0000"
version: 2
tracks:
  - {"id":"releaseSong","file":"Kite & Elm/Kite & Elm - Marée Basse.mp3","artist":"Kite & Elm","title":"Marée Basse","album":"YouTube","albumArtist":"Kite & Elm","year":2019,"namesFrom":"title"}
  - {"id":"followed001","file":"Own/Stand-in Band/Stand-in Band - Followed 1.mp3","artist":"Stand-in Band","title":"Followed 1","album":"YouTube","albumArtist":"Stand-in Band","year":2019,"namesFrom":"title"}
  - {"id":"followed002","file":"Own/Stand-in Band/Stand-in Band - Followed 2.mp3","artist":"Stand-in Band","title":"Followed 2","album":"YouTube","albumArtist":"Stand-in Band","year":2019,"namesFrom":"title"}
  - {"id":"releaseAlbu","file":"Stand-in Band/Stand-in Band - Ebb.mp3","part":"chapter:0-10","videoSeconds":30,"artist":"Stand-in Band","title":"Ebb","album":"Tides","albumArtist":"Stand-in Band","year":2019,"track":1,"trackCount":3,"namesFrom":"title"}
  - {"id":"releaseAlbu","file":"Stand-in Band/Stand-in Band - Flow.mp3","part":"chapter:10-20","videoSeconds":30,"artist":"Stand-in Band","title":"Flow","album":"Tides","albumArtist":"Stand-in Band","year":2019,"track":2,"trackCount":3,"namesFrom":"title"}
  - {"id":"releaseAlbu","file":"Stand-in Band/Stand-in Band - Slack.mp3","part":"chapter:20-","videoSeconds":30,"artist":"Stand-in Band","title":"Slack","album":"Tides","albumArtist":"Stand-in Band","year":2019,"track":3,"trackCount":3,"namesFrom":"title"}
  - {"id":"releaseAlbu","file":"Stand-in Band/Stand-in Band - Tides (Full Album) (0.12–0.15).mp3","part":"clip:12-15","videoSeconds":30,"artist":"Stand-in Band","title":"Tides (Full Album) (0:12–0:15)","album":"YouTube","albumArtist":"Stand-in Band","year":2019,"namesFrom":"title"}
follows:
  - {"link":"https://www.youtube.com/playlist?list=PLfollowed0000","givenLink":"https://www.youtube.com/playlist?list=PLfollowed0000","title":"Followed","coverVideoId":"followed001","rules":{"folder":"Own","exclude":["live"]},"done":["followed001","followed002"],"before":[]}
playlistFiles:
  - "https://www.youtube.com/playlist?list=PLfollowed0000"
