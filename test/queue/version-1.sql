-- A queue as the first release stores it. Every later release must open it, so never edit this.
CREATE TABLE jobs (installation INTEGER NOT NULL, key TEXT NOT NULL, queued_at INTEGER NOT NULL,
  due_at INTEGER NOT NULL, attempts INTEGER NOT NULL DEFAULT 0, last_failure TEXT,
  PRIMARY KEY (installation, key));
CREATE INDEX jobs_by_due_time ON jobs (installation, due_at);
CREATE TABLE messages (sequence INTEGER PRIMARY KEY AUTOINCREMENT, installation INTEGER NOT NULL,
  key TEXT NOT NULL, id TEXT NOT NULL, stored_at INTEGER NOT NULL, body TEXT,
  UNIQUE (installation, key, id));
CREATE INDEX messages_by_age ON messages (stored_at);
CREATE TABLE pauses (installation INTEGER PRIMARY KEY, until INTEGER NOT NULL);
CREATE TABLE retirements (installation INTEGER PRIMARY KEY);

INSERT INTO jobs VALUES (7, 'a', 1000, 2000, 2, '502');
INSERT INTO messages VALUES (1, 7, 'a', 'first', 500, NULL), (2, 7, 'a', 'second', 1000, 'waiting');
PRAGMA user_version = 1;
