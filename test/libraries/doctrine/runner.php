<?php

use Doctrine\DBAL\DriverManager;
use Doctrine\DBAL\Logging\DebugStack;
use Doctrine\ORM\Configuration;
use Doctrine\ORM\EntityManager;
use Doctrine\ORM\Mapping\Driver\AttributeDriver;
use Doctrine\ORM\Proxy\ProxyFactory;
use Symfony\Component\Serializer\Encoder\JsonEncoder;
use Symfony\Component\Serializer\Mapping\Factory\ClassMetadataFactory;
use Symfony\Component\Serializer\Mapping\Loader\AnnotationLoader;
use Symfony\Component\Serializer\Normalizer\ObjectNormalizer;
use Symfony\Component\Serializer\Serializer;

// Debian installs Doctrine on PHP's include path.
require 'Doctrine/ORM/autoload.php';
require 'Twig/autoload.php';
require 'Symfony/Component/PropertyAccess/autoload.php';
require 'Symfony/Component/Serializer/autoload.php';
foreach (glob('{models,cases}/*.php', GLOB_BRACE) as $file) {
    require $file;
}

$log = new DebugStack();
$configuration = new Configuration();
$configuration->setMetadataDriverImpl(new AttributeDriver([]));
$configuration->setProxyDir(sys_get_temp_dir());
$configuration->setProxyNamespace('Proxies');
$configuration->setAutoGenerateProxyClasses(ProxyFactory::AUTOGENERATE_EVAL);
$configuration->setSQLLogger($log);
$connection = DriverManager::getConnection(['driver' => 'pdo_sqlite', 'memory' => true], $configuration);
$twig = new Twig\Environment(new Twig\Loader\FilesystemLoader('templates'), ['strict_variables' => true]);
$serializer = new Serializer([new ObjectNormalizer(new ClassMetadataFactory(new AnnotationLoader()))], [new JsonEncoder()]);

$answers = [];
foreach (json_decode(stream_get_contents(STDIN)) as $trial) {
    $connection->executeStatement(implode(';', $trial->seed));
    $log->queries = [];
    $result = (new ("App\\Cases\\$trial->name")())->run(new EntityManager($connection, $configuration), $twig, $serializer);
    $answers[] = [
        'statements' => count($log->queries),
        'result' => $result,
        'rows' => $connection->fetchFirstColumn($trial->dump),
    ];
}
echo json_encode($answers, JSON_THROW_ON_ERROR);
