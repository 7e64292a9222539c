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
