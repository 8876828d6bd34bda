rosbag2_bagfile_information:
  version: 4
  storage_identifier: sqlite3
  relative_file_paths:
  - run_8.db3
  - run_9.db3
  - run_10.db3
  message_count: 28
  compression_format: ''
  compression_mode: ''
