<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Symfony\Component\Serializer\SerializerInterface;

class SerializedGroup
{
    public function run(EntityManagerInterface $em, $twig, SerializerInterface $serializer)
    {
        return $serializer->serialize($em->getRepository(Book::class)->findAll(), 'json', ['groups' => ['names']]);
    }
}
