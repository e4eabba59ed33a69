<?php

use Illuminate\Database\Capsule\Manager;

// Debian installs Illuminate on PHP's include path.
require 'Illuminate/Database/autoload.php';
require 'Illuminate/Http/autoload.php';
require 'blade.php';
foreach (glob('{models,cases}/*.php', GLOB_BRACE) as $file) {
    require $file;
}

$manager = new Manager();
$manager->addConnection(['driver' => 'sqlite', 'database' => ':memory:']);
$manager->bootEloquent();
$connection = $manager->getConnection();
$connection->enableQueryLog();

// Laravel's helper, which is not part of its database package.
function app(string $name)
{
    return $GLOBALS['manager']->getContainer()->make($name);
}
$manager->getContainer()->instance('db', $manager->getDatabaseManager());

$answers = [];
foreach (json_decode(stream_get_contents(STDIN)) as $trial) {
    $connection->unprepared(implode(';', $trial->seed));
    $connection->flushQueryLog();
    $result = (new ("App\\Cases\\$trial->name")())->run();
    $answers[] = [
        'statements' => count($connection->getQueryLog()),
        'result' => $result,
        'rows' => array_column($connection->select($trial->dump), 'line'),
    ];
}
echo json_encode($answers, JSON_THROW_ON_ERROR);
